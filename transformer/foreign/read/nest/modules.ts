// Nest's modules: which there are, under which conditions, and what each imports and exports.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { implies, type Side } from "../old-graph.js";
import { both } from "../source/choices.js";
import { excerpt, idOf, isSource, wrapped } from "../source/codebase.js";
import { argumentsOf, at, evaluationOf, type Value } from "../source/values.js";
import { builderOfBase } from "./builder.js";
import { conditionOfModule } from "./conditional.js";
import type { Context } from "./context.js";
import { isNests } from "./decorators.js";
import { noModule, readTooEarly } from "./faults.js";
import { type ClassValue, type Gap, NestModule, type NestToken, type Part } from "./model.js";
import type { Entry } from "./objects.js";
import { serialiseAlike } from "./sameness.js";
import { readToken, tokenForClass } from "./tokens.js";
import { isFromWiring, wiredIn } from "./wired.js";

export interface Export {
  readonly token: NestToken;
  readonly entry: Entry;
}

/** What the source says of a module, for those who read its providers. */
export interface Definition {
  readonly class: ClassValue | undefined;
  /** What `@Module` is given on the class and on its bases. For each list, the nearest that has it counts. */
  readonly decorated: readonly Value[];
  readonly exports: Export[];
}

type Listed = Entry & { readonly isDynamic: boolean };

const parts: readonly Part[] = ["imports", "providers", "controllers", "exports"];

export class Modules {
  readonly definitions = new Map<NestModule, Definition>();
  private readonly byKey = new Map<string, NestModule>();
  private readonly byClass = new Map<string, NestModule[]>();

  constructor(private readonly context: Context) {}

  /** All that these lead to, in the order in which Nest registers them. */
  reachedFrom(roots: readonly NestModule[]): NestModule[] {
    for (const root of roots) this.reach(root, []);
    const [registered, scanned] = [new Set<NestModule>(), new Set<NestModule>()];
    const scan = (module: NestModule): void => {
      if (scanned.has(module)) return;
      scanned.add(module);
      const early = new Set(registered.has(module) ? [] : [module]);
      for (const each of early) {
        registered.add(each);
        for (const inner of each.imports) if (inner.isDynamic && !registered.has(inner.module)) early.add(inner.module);
      }
      for (const inner of module.imports) scan(inner.module);
    };
    roots.forEach(scan);
    return [...registered].filter(({ paths }) => paths.length > 0);
  }

  /** The entries of one of a module's lists. What cannot be read of it becomes a gap of the module. */
  listed(module: NestModule, part: Part): Listed[] {
    return this.context.source.doubting(module.gaps[part], () => this.entriesOf(module, part));
  }

  private entriesOf(module: NestModule, part: Part): Listed[] {
    const { objects } = this.context;
    const own = this.definitions.get(module)?.decorated.find((each) => objects.member(each, part).length > 0);
    const [list, other] = own ? objects.member(own, part) : [];
    const holder = list && !other && !list.isUnreadable ? wrapped(list.value.node).parent.parent : undefined;
    if (list) module.holders.set(part, holder && ts.isObjectLiteralExpression(holder) ? holder : undefined);
    const entries = [
      ...objects.list(own, part).map((entry) => ({ ...entry, isDynamic: false })),
      ...objects.list(module.dynamic, part).map((entry) => ({ ...entry, isDynamic: true })),
    ];
    return entries.filter((entry) => {
      const { value, isUnreadable, isFromPackage, registration } = entry;
      const isList = ts.isSpreadElement(value.node.parent) || ts.isPropertyAssignment(value.node.parent);
      const text = isList
        ? `The list ${excerpt(value.node)} cannot be read.`
        : `What ${excerpt(value.node)} adds to ${module.name} cannot be read.`;
      if (isFromPackage) module.package ??= this.packageOf(value);
      else if (isUnreadable && !registration)
        module.gaps[part].push({
          node: value.node,
          text,
          mayGive: part === "providers" ? this.context.packages.mayProvide(value) : undefined,
        });
      else if (!registration && this.context.order.of(value)) module.faults.push(readTooEarly(module, part, entry));
      return !isUnreadable || !!registration;
    });
  }

  /** Unset if it cannot be read. */
  moduleOf(given: Value): NestModule | undefined {
    const { source, objects, release } = this.context;
    const written = source.forwarded(given) ?? given;
    const bare = source.classOf(written);
    const dynamic = bare ? undefined : source.values.resolve(written);
    const key = evaluationOf(bare ?? dynamic!);
    if (this.byKey.has(key)) return this.byKey.get(key);

    const named = dynamic && objects.member(dynamic, "module").find((each) => !each.isUnreadable || each.isFromPackage);
    const declared = bare ?? (named && source.classOf(named.isFromPackage ? receiverOf(named.value) : named.value));
    const isPackages =
      named?.isFromPackage || (dynamic && ts.isVariableDeclaration(dynamic.node) && !isSource(dynamic.node));
    if (!declared && !isPackages) return undefined;
    const token = declared
      ? tokenForClass(source, declared)
      : { key: idOf(dynamic!.node), label: excerpt(written.node).replace(/\(.*/, "") };

    const rivals = dynamic && release.comparesContent ? (this.byClass.get(token.key) ?? []) : [];
    const answers = rivals.map((each) => serialiseAlike(source, objects, each.dynamic!, dynamic!));
    const same = rivals[answers.indexOf(true)];
    const module = same ?? new NestModule(token, declared?.node ?? written.node, named && dynamic);
    this.byKey.set(key, module);
    if (same) return same;
    if (module.dynamic && release.comparesContent) this.byClass.set(token.key, [...rivals, module]);
    for (const rival of isPackages ? [] : rivals.filter((_, index) => answers[index] === undefined)) {
      const gap = {
        node: given.node,
        text: `Whether Nest takes ${excerpt(given.node)} for the same module as another of ${module.name} depends on what the two hold.`,
      };
      for (const each of [rival, module]) each.gaps.identity.push(gap);
    }
    if (!named && dynamic) module.package = this.context.packages.moduleOf(dynamic.node, undefined);
    this.define(module, declared);
    return module;
  }

  /** Nest 12 takes the lists of the root module without a class. */
  rootOf(value: Value): NestModule | undefined {
    const resolved = this.context.source.values.resolve(value);
    if (!ts.isObjectLiteralExpression(resolved.node) || this.context.objects.member(resolved, "module").length > 0)
      return this.moduleOf(value);
    const module = new NestModule({ key: idOf(resolved.node), label: "AppModule" }, resolved.node, resolved);
    this.define(module, undefined);
    return module;
  }

  private define(module: NestModule, declared: ClassValue | undefined): void {
    const { source, objects, packages, injection, byHand } = this.context;
    const { classes, beyond } = declared ? source.lineageOf(declared) : { classes: [], beyond: undefined };
    const decorators = classes.flatMap((each) => injection.decorators.on(each.node, each));
    const decorated = decorators.flatMap((each) => (isNests(each, /^Module$/) ? each.given : []));
    this.definitions.set(module, { class: declared, decorated, exports: [] });
    const lists = decorated[0] && source.values.resolve(decorated[0]).node;
    module.lists = lists && ts.isObjectLiteralExpression(lists) ? lists : undefined;

    const unread: Gap[] = classes.flatMap(({ node }) => byHand.get(node) ?? []);
    for (const each of decorators) {
      const isWrapper = each.home !== undefined && each.home !== "@nestjs/common" && decorated.length === 0;
      if (
        isWrapper ||
        injection.decorators.mayApply(each, /^(Module|Global)$/) ||
        (each.isConditional && isNests(each, /^(Module|Global)$/))
      )
        unread.push({ node: each.node, text: `What ${excerpt(each.node)} says of ${module.name} cannot be read.` });
    }
    const base = beyond && !builderOfBase(source, beyond) ? source.classOf(beyond) : declared;
    if (!base && beyond)
      unread.push({ node: beyond.node, text: `The base class ${excerpt(beyond.node)} cannot be read.` });
    for (const part of [...parts, "global"] as const) module.gaps[part].push(...unread);
    if (base && !isSource(base.node) && !module.dynamic) module.package = packages.moduleOf(base.node, undefined);

    const imports = this.listed(module, "imports");
    const isGlobal =
      decorators.some((each) => isNests(each, /^Global$/)) ||
      (!module.package && source.doubting(module.gaps.global, () => objects.truth(module.dynamic, "global")));
    if (isGlobal === undefined)
      module.gaps.global.push({
        node: module.dynamic!.node,
        text: `Whether this ${module.name} is global cannot be read.`,
      });
    module.isGlobal = !!isGlobal || module.gaps.global.length > 0;

    for (const entry of imports) this.addImport(module, entry, entry.isDynamic);
    source.doubting(module.gaps.imports, () => this.readPackage(module));
    for (const entry of this.listed(module, "exports")) this.addExport(module, entry);
  }

  private readPackage(module: NestModule): void {
    const { objects, packages, source } = this.context;
    if (!module.package?.call) return;
    const { call } = module.package;
    for (const options of packages.optionsOf(call))
      for (const entry of objects.list(options, "imports"))
        if (!entry.isFromPackage) this.addImport(module, entry, true);
    for (const { name } of packages.mayImport(module.package))
      module.gaps.imports.push({
        node: call.node,
        text: `${excerpt(call.node)} is handed ${name?.text}, and may import it.`,
      });
    const [wrapped, condition] =
      module.name === "ConditionalModule" && module.package.home === "@nestjs/config" ? argumentsOf(call) : [];
    if (!wrapped) return;
    const entry = { value: wrapped, when: condition ? [conditionOfModule(source, condition)] : [] };
    module.package = undefined;
    this.addImport(module, entry, true);
    this.addExport(module, entry);
  }

  private addImport(module: NestModule, entry: Entry, isDynamic: boolean): void {
    const { source, release, injection } = this.context;
    const { value, when, isUnreadable } = entry;
    if (isFromWiring(source, value, "Wiring")) return;
    const bare = isUnreadable ? undefined : source.classOf(source.forwarded(value) ?? value);
    const decorators = bare
      ? source.lineageOf(bare).classes.flatMap((each) => injection.decorators.on(each.node, each))
      : [];
    const kind = decorators.find((each) => isNests(each, /^(Injectable|Controller|Catch)$/));
    if (bare && kind) return void module.faults.push(noModule(module, entry, tokenForClass(source, bare).label, kind));
    const inner = isUnreadable ? undefined : source.doubting(module.gaps.imports, () => this.moduleOf(value));
    if (inner) inner.entry ??= value.node;
    if (inner && isDynamic && release.doublesForwarded && source.forwarded(value))
      inner.gaps.identity.push({
        node: value.node,
        text: `This release of Nest builds ${inner.name} a second time for a forwardRef in a dynamic module.`,
      });
    if (inner) module.imports.push({ module: inner, when, isDynamic });
    else module.gaps.imports.push({ node: value.node, text: `The module ${excerpt(value.node)} cannot be read.` });
  }

  private addExport(module: NestModule, entry: Entry): void {
    const { value, when } = entry;
    const token = this.context.source.doubting(module.gaps.exports, () => this.tokenOfEntry(value));
    if (!token)
      return void module.gaps.exports.push({
        node: value.node,
        text: `The export ${excerpt(value.node)} cannot be read.`,
      });
    module.exports.set(token.key, [...(module.exports.get(token.key) ?? []), when]);
    this.definitions.get(module)!.exports.push({ token, entry });
  }

  /** A list may name a token by itself, by its provider, or by a dynamic module. */
  private tokenOfEntry(given: Value): NestToken | undefined {
    const { source, objects } = this.context;
    const value = source.forwarded(given) ?? wiredIn(source, given) ?? given;
    const { node } = source.values.resolve(value);
    const token = ts.isObjectLiteralExpression(node) ? undefined : readToken(source, value);
    if (token && !(token.isOpaque && ts.isCallExpression(node))) return token;
    const [named, other] = ["provide", "module"]
      .flatMap((name) => objects.member(value, name))
      .filter((each) => !each.isUnreadable);
    if (named) return other ? undefined : readToken(source, named.value);
    const call = source.values.resolve(value);
    return (
      (objects.isPackageCall(call) && source.classOf(receiverOf(call)) && readToken(source, receiverOf(call))) || token
    );
  }

  private packageOf(call: Value): NestModule["package"] {
    const { source, packages } = this.context;
    const callee = source.values.resolve(at((call.node as TS.CallExpression).expression, call)).node;
    const owner = source.classOf(receiverOf(call));
    const base = owner && (isSource(owner.node) ? source.lineageOf(owner).beyond : owner);
    return packages.moduleOf((base && source.classOf(base)?.node) ?? callee, call);
  }

  private reach(module: NestModule, path: readonly Side[]): void {
    if (module.paths.some((known) => implies(path, known))) return;
    // On both sides of a condition is the same as outside it.
    for (const side of path) {
      const rest = path.filter((other) => other !== side);
      if (module.paths.some((known) => implies([...rest, { ...side, holds: !side.holds }], known)))
        return this.reach(module, rest);
    }
    module.paths = [...module.paths.filter((known) => !implies(known, path)), path];
    for (const { module: inner, when } of module.imports) {
      const narrowed = both(path, ...when);
      if (narrowed) this.reach(inner, narrowed);
    }
  }
}

/** The `X` of `X.forRoot(…)`. */
function receiverOf(call: Value): Value {
  const callee = ts.isCallExpression(call.node) ? call.node.expression : call.node;
  return at(ts.isPropertyAccessExpression(callee) ? callee.expression : callee, call);
}
