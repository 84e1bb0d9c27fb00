// The questions about source code that all parts of this reader ask.
import { posix } from "node:path";
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { installedManifest, nearestManifest, readManifest } from "../../../project/config/manifest.js";
import { Choices } from "../source/choices.js";
import { type Codebase, declaredName, isSource } from "../source/codebase.js";
import { Conditions } from "../source/conditions.js";
import { Providers } from "../source/providers.js";
import type { Reading } from "../source/reading.js";
import { argumentsOf, at, type Value, type Values } from "../source/values.js";
import type { ClassValue, Gap } from "./model.js";

export const nestPackages = /^@nestjs\/(core|common)$/;

export type Call = Value & { readonly node: TS.CallExpression };

export interface Lineage {
  /** The class and its bases, nearest first, as far as they are in the source. */
  readonly classes: readonly ClassValue[];
  /** What the last of them extends, if that is not a class of the source. */
  readonly beyond: Value | undefined;
}

const maxBases = 40;

export class Source {
  readonly codebase: Codebase;
  readonly values: Values;
  readonly providers: Providers;
  readonly choices: Choices;
  private readonly uses = new Map<string, ReadonlySet<string>>();

  constructor(readonly reading: Reading) {
    ({ codebase: this.codebase, values: this.values } = reading);
    this.providers = new Providers(reading, { packages: nestPackages, fetchOf: () => undefined });
    this.choices = new Choices(this.providers, new Conditions(this.providers));
  }

  /** Adds the evaluator's doubts to `gaps`. Left to itself, it takes each to change anything. */
  doubting<T>(gaps: Gap[], action: () => T): T {
    const [result, doubts] = this.values.watching(action);
    gaps.push(...doubts.map(({ node, why }) => ({ node, text: why })));
    return result;
  }

  /** The call that it is, if that is one of a package's function of this name. */
  callOf(value: Value, name: string): Call | undefined {
    const { node, bindings } = this.values.resolve(value);
    const call = ts.isCallExpression(node) ? { node, bindings } : undefined;
    return call && this.calleeOf(call)?.name === name ? call : undefined;
  }

  /** The function of a package that is called. */
  calleeOf(call: Value & { node: TS.CallExpression | TS.NewExpression }): { name: string; home: string } | undefined {
    const { node } = this.values.resolve(at(call.node.expression, call));
    const symbol = isSource(node) ? this.codebase.symbolOf(node) : undefined;
    const declaration = (symbol ? symbol.declarations?.[0] : node) as TS.NamedDeclaration | undefined;
    const home = this.homeOf(declaration);
    const name = declaredName(symbol) ?? declaration?.name?.getText();
    return home === undefined || name === undefined ? undefined : { name, home };
  }

  /** What `forwardRef(() => x)` puts off. Unset for anything else. */
  forwarded(value: Value): Value | undefined {
    const call = this.callOf(value, "forwardRef");
    const [thunk] = call ? argumentsOf(call) : [];
    const callee = thunk && this.values.functionOf(thunk);
    if (!callee) return undefined;
    const { body } = callee.node;
    const [only, other] = ts.isBlock(body) ? body.statements : [];
    const result = only && !other && ts.isReturnStatement(only) ? only.expression : body;
    return at(result ?? body, callee);
  }

  /** The class that it is, also one that a function makes and returns. */
  classOf(value: Value, depth = 0): ClassValue | undefined {
    const { node, bindings } = this.values.resolve(value);
    if (ts.isClassLike(node)) return { node, bindings };
    if (!ts.isCallExpression(node) || depth > maxBases) return undefined;
    const call = { node, bindings };
    if (this.calleeOf(call)?.name === "mixin")
      return argumentsOf(call)[0] && this.classOf(argumentsOf(call)[0]!, depth + 1);
    const [only, other] = this.values.functionOf(at(node.expression, call)) ? this.choices.alternatives(call) : [];
    return only && !other && only.value.node !== node ? this.classOf(only.value, depth + 1) : undefined;
  }

  lineageOf(start: ClassValue): Lineage {
    const classes: ClassValue[] = [];
    let [next, beyond]: [ClassValue | undefined, Value | undefined] = [start, start];
    while (next && isSource(next.node) && classes.length < maxBases) {
      classes.push(next);
      const clauses: readonly TS.HeritageClause[] = next.node.heritageClauses ?? [];
      const [base] = clauses.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
      beyond = base && at(base.expression, next);
      next = beyond && this.classOf(beyond);
    }
    return { classes, beyond };
  }

  /** The package, installed or built in the workspace, whose declarations hold the node. */
  homeOf(node: TS.Node | undefined): string | undefined {
    const { codebase } = this;
    if (!node || isSource(node) || codebase.program.isSourceFileDefaultLibrary(node.getSourceFile())) return undefined;
    const name =
      codebase.packageOf(node)?.name ??
      readManifest(nearestManifest(posix.dirname(node.getSourceFile().fileName), codebase.disk), codebase.disk).name;
    return typeof name === "string" ? name : node.getSourceFile().fileName;
  }

  /** The packages that the node's own package depends on, itself included. */
  packagesUsedAt(node: TS.Node): ReadonlySet<string> {
    const { disk } = this.codebase;
    const { fileName } = node.getSourceFile();
    const [, folder] = /^(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//.exec(fileName) ?? [];
    const path = folder === undefined ? nearestManifest(posix.dirname(fileName), disk) : `${folder}/package.json`;
    return this.usesOf(this.homeOf(node) ?? "", path, path ?? fileName);
  }

  /** The same for a package that the app has installed. */
  packagesUsedBy(name: string): ReadonlySet<string> {
    const { root, disk } = this.codebase;
    return this.uses.get(name) ?? this.usesOf(name, installedManifest(name, root, disk), name);
  }

  private usesOf(name: string, manifest: string | undefined, key: string): ReadonlySet<string> {
    if (!this.uses.has(key)) {
      const { dependencies, peerDependencies, optionalDependencies } = readManifest(manifest, this.codebase.disk);
      const lists = [dependencies, peerDependencies, optionalDependencies].map((list) => Object.keys(list ?? {}));
      this.uses.set(key, new Set([name, ...lists.flat()]));
    }
    return this.uses.get(key)!;
  }

  /** Whether the node's package may use Nest's decorators, which its declarations do not show. */
  isMadeForNest(node: TS.Node): boolean {
    return this.homeOf(node) !== undefined && [...this.packagesUsedAt(node)].some((name) => /nest/i.test(name));
  }
}
