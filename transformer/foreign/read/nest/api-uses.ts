// Goes through all that an app does with Nest's API outside its modules, and keeps what has to be read or reported.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { declaredName, descendants, excerpt } from "../source/codebase.js";
import { argumentsOf, at } from "../source/values.js";
import { harmless, read, reported } from "./api.js";
import type { Gap } from "./model.js";
import { nestPackages, type Source } from "./source.js";

/** For a class, the code that gives it Nest's metadata without a decorator. */
export type ByHand = ReadonlyMap<TS.Node, readonly Gap[]>;

export interface MemberCall {
  readonly node: TS.CallExpression;
  readonly receiver: TS.Expression;
  /** As in api.ts, such as `ModuleRef.get`. */
  readonly member: string;
}

const owners = /^(ModuleRef|LazyModuleLoader|ContextIdFactory|DiscoveryService|NestFactory)(Static)?$/;
const applications = /^I?Nest\w*(Application|Context|Microservice)$/;
const decorators = /^(Module|Global|Inject|Optional|Dependencies|Injectable|Use(Guards|Interceptors|Pipes|Filters))$/;
const metadataKeys =
  /^(imports|providers|controllers|exports|(design|self|optional):(paramtypes|properties_metadata)|scope:options|__module:global__)$/;

export class ApiUses {
  readonly calls: MemberCall[] = [];
  /** These change no need, as far as can be told. */
  readonly gaps: Gap[] = [];
  /** These may change any. */
  readonly wideGaps: Gap[] = [];
  readonly byHand = new Map<TS.Node, Gap[]>();

  constructor(private readonly source: Source) {
    for (const file of source.codebase.files) {
      const imported = this.readImports(file);
      // Types are costly, so a receiver's is asked for only where it may be one of Nest's.
      const isLikely =
        /\b(I?Nest\w*(Application|Context|Microservice|Factory)|ModuleRef|LazyModuleLoader|ContextIdFactory|DiscoveryService)\b/.test(
          file.text,
        );
      if (!isLikely && imported.size === 0 && !/defineMetadata|\.(get|resolve)\b/.test(file.text)) continue;
      for (const call of descendants(file, ts.isCallExpression)) {
        const callee = call.expression;
        if (ts.isCallExpression(callee)) this.readApplied(call, callee);
        else if (callee.getText() === "Reflect.defineMetadata") this.readDefined(call);
        else if (ts.isElementAccessExpression(callee) && isLikely && this.ownerOf(callee.expression))
          this.gaps.push({ node: call, text: `Which of Nest's methods ${excerpt(call)} calls cannot be read.` });
        else if (
          ts.isPropertyAccessExpression(callee) &&
          (isLikely || /(ref|app|application|context)$/i.test(callee.expression.getText()))
        )
          this.readMember(call, callee);
      }
    }
  }

  private readImports(file: TS.SourceFile): Set<string> {
    const { codebase } = this.source;
    const names = new Set<string>();
    for (const { moduleSpecifier, importClause } of file.statements.filter(ts.isImportDeclaration)) {
      const from = (moduleSpecifier as TS.StringLiteral).text;
      if (!/^@nestjs\/(common$|core$|core\/(injector|scanner))/.test(from) || !importClause?.namedBindings) continue;
      const { namedBindings } = importClause;
      const used = ts.isNamedImports(namedBindings)
        ? namedBindings.elements.map(({ name }) => name)
        : codebase
            .referencesTo(namedBindings)
            .flatMap(({ parent }) => (ts.isPropertyAccessExpression(parent) ? parent.name : []));
      for (const node of used) {
        const symbol = codebase.symbolOf(node);
        const name = declaredName(symbol) ?? node.text;
        names.add(name);
        if (symbol?.valueDeclaration && (nestPackages.test(from) || name in reported)) this.judge(name, node);
      }
    }
    return names;
  }

  private ownerOf(receiver: TS.Expression): string | undefined {
    const { checker } = this.source.codebase;
    const name = checker.getNonNullableType(checker.getTypeAtLocation(receiver)).symbol?.name ?? "";
    return owners.exec(name)?.[1] ?? (applications.test(name) ? "Application" : undefined);
  }

  private readMember(node: TS.CallExpression, callee: TS.PropertyAccessExpression): void {
    const owner = this.ownerOf(callee.expression);
    // A platform's own methods are about HTTP.
    if (owner === undefined || !this.source.codebase.nameIn(nestPackages, callee.name)) return;
    const member = `${owner}.${callee.name.text}`;
    this.calls.push({ node, receiver: callee.expression, member });
    this.judge(member, node);
  }

  private judge(name: string, node: TS.Node): void {
    if (read.has(name) || harmless.has(name)) return;
    const shown = ts.isCallExpression(node) ? excerpt(node) : name;
    this.gaps.push({ node, text: `${shown} ${reported[name] ?? "is a part of Nest that di-gen does not know"}.` });
  }

  /** `Inject(Db)(Service, undefined, 0)`. One that is handed its target is a decorator, and is looked at where it is used. */
  private readApplied(call: TS.CallExpression, callee: TS.CallExpression): void {
    const name = this.source.codebase.nameIn(nestPackages, callee.expression) ?? "";
    if (decorators.test(name) && !(name === "Injectable" && callee.arguments.length === 0)) this.addByHand(call, 0);
  }

  private readDefined(call: TS.CallExpression): void {
    const [key] = argumentsOf(at(call));
    if (metadataKeys.test(this.source.values.text(key) ?? "")) this.addByHand(call, 2);
  }

  private addByHand(call: TS.CallExpression, index: number): void {
    const written = call.arguments[index];
    if (!written) return;
    const isMember = ts.isPropertyAccessExpression(written) && /^(prototype|constructor)$/.test(written.name.text);
    const target = this.source.values.resolve(at(isMember ? written.expression : written));
    const declared = this.source.classOf(target);
    const gap = { node: call, text: `${excerpt(call)} sets Nest's metadata without a decorator.` };
    if (declared) this.byHand.set(declared.node, [...(this.byHand.get(declared.node) ?? []), gap]);
    else if (index === 2) this.wideGaps.push(gap);
    else if (!isInDecorator(target.node)) this.wideGaps.push(gap);
  }
}

/** Whether it is a parameter of a function that is returned or named, and not of a callback such as `forEach`'s. */
function isInDecorator(target: TS.Node): boolean {
  return ts.isParameter(target) && !ts.isCallExpression(target.parent.parent);
}
