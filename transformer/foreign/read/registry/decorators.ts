// The decorators of one library, however the app applies them, and the tokens that the compiler records beside them.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { type Decoration, decorationsOf, metadataToken, type Property } from "../source/classes.js";
import { descendants, excerpt, isSource, lastName } from "../source/codebase.js";
import { LoadOrder } from "../source/load-order.js";
import { Metadata } from "../source/metadata.js";
import type { Reading } from "../source/reading.js";
import { classToken, tokenOf, undeferred } from "../source/tokens.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import type { Question } from "./registration.js";

export type Applied = Pick<Decoration, "name" | "given"> & { readonly node: TS.Node };

export class Decorators {
  readonly metadata: Metadata;
  /** Whether some class that cannot be told is given a decorator by a call. */
  hasUnknownTargets = false;
  private readonly written = new Map<TS.Node | undefined, Applied[]>();
  private readonly byCalls = new Map<TS.Node, Applied[]>();
  private loadOrder: LoadOrder | undefined;

  /** `start` is a file that sets the container up. */
  constructor(
    private readonly reading: Reading,
    private readonly packages: RegExp,
    private readonly frameworks: RegExp,
    private readonly start: () => TS.SourceFile | undefined,
  ) {
    this.metadata = new Metadata(reading.codebase);
  }

  on(node: TS.Node | undefined): Applied[] {
    let written = this.written.get(node);
    written ??= decorationsOf(this.reading, node).filter((each) => this.packages.test(each.package ?? ""));
    this.written.set(node, written);
    return [...written, ...((node && this.byCalls.get(node)) ?? [])];
  }

  named(node: TS.Node | undefined, name: RegExp): Applied | undefined {
    return this.on(node).find((each) => name.test(each.name));
  }

  /** Takes in a decorator that a call applies. False if it is not one of the library's. */
  apply(decorator: Value, target: TS.Node): boolean {
    const call = this.reading.values.resolve(decorator);
    const name = ts.isCallExpression(call.node)
      ? this.reading.codebase.nameIn(this.packages, call.node.expression)
      : undefined;
    if (name !== undefined)
      this.byCalls.set(target, [
        ...(this.byCalls.get(target) ?? []),
        { name, given: argumentsOf(call), node: call.node },
      ]);
    return name !== undefined;
  }

  /** For a decorator of another package that applies one of the library's. */
  assume(name: string, target: TS.Node, node: TS.Node): void {
    this.byCalls.set(target, [...(this.byCalls.get(target) ?? []), { name, given: [], node }]);
  }

  /** Reports each decorator that is called like a function, as in `inject("Db")(Reports, undefined, 0)`. */
  reportDirectCalls(): void {
    const { reading } = this;
    for (const call of reading.codebase.all(ts.isCallExpression)) {
      const { expression: maker } = call;
      if (!ts.isCallExpression(maker) || reading.codebase.nameIn(this.packages, maker.expression) === undefined)
        continue;
      // What a fetch gives may be a function too.
      if (/^(get|tryGet|resolve)/.test(lastName(maker.expression) ?? "")) continue;
      const target = call.arguments[0] && reading.codebase.declarationOf(call.arguments[0]);
      // All that this one changes is whether a class counts as decorated.
      const isMark =
        maker.arguments.length === 0 && reading.codebase.nameIn(this.packages, maker.expression) === "injectable";
      if (isMark && target && ts.isClassDeclaration(target)) this.apply(at(maker), target);
      else if (isMark) this.hasUnknownTargets = true;
      // A decorator of the app's own is reported where it stands.
      else if (!target || !ts.isParameter(target) || !this.isOwnDecorator(target.parent))
        reading.unread(call, `The decorator that ${excerpt(call)} applies is not read.`, "anything");
    }
  }

  /** A sentence on a decorator of the node that may do what the library's do, and cannot be read. */
  doubtAbout(node: TS.Node): string | undefined {
    const unread = decorationsOf(this.reading, node).find(({ node: decorator, package: home }) => {
      if (home !== undefined)
        return (
          !this.packages.test(home) &&
          !ts.isClassLike(node) &&
          !(ts.isMethodDeclaration(node) && this.frameworks.test(home)) &&
          (/inversify|tsyringe/.test(home) || ts.isParameter(node))
        );
      return this.mentionsLibrary(decorator.expression, new Set());
    });
    return unread && `The decorator ${excerpt(unread.node)} cannot be read.`;
  }

  /** Whether the compiler has recorded the types of this constructor's parameters. */
  hasRecordedTypes({ parent, parameters }: TS.ConstructorDeclaration): boolean {
    return this.metadata.isEmitted && [parent, ...parameters].some((each) => ts.getDecorators(each)?.length);
  }

  /** The question for a token that a decorator is given. */
  byToken(given: Value): Question {
    const { values } = this.reading;
    const token = tokenOf(values, given);
    const isDeferred = undeferred(values, given).node !== values.resolve(given).node;
    return { token, failure: !isDeferred && this.order()?.of(given) ? "import circle" : undefined };
  }

  /** The question for the type that the compiler records. */
  byType(node: TS.ParameterDeclaration | Property): Question {
    const emitted = this.metadata.of(node);
    if (emitted.kind === "lost") return { token: metadataToken(this.reading, node), failure: emitted.loss };
    if (emitted.kind === "unsure" || !ts.isClassDeclaration(emitted.declaration))
      return {
        token: undefined,
        doubt: `What the compiler records as the type of ${node.name.getText()} is not known to be a class.`,
      };
    return { token: classToken(emitted.declaration), failure: this.order()?.ofName(emitted.name) && "import circle" };
  }

  private order(): LoadOrder | undefined {
    const start = this.start();
    return (this.loadOrder ??= start && new LoadOrder(this.reading.codebase, this.reading.values, start));
  }

  private isOwnDecorator(inner: TS.Node): boolean {
    const { codebase } = this.reading;
    return codebase.all(ts.isDecorator).some(({ expression }) => {
      const declaration = codebase.declarationOf(ts.isCallExpression(expression) ? expression.expression : expression);
      return !!declaration && !!ts.findAncestor(inner, (each) => each === declaration);
    });
  }

  /** Whether the code, or a function of the app's that it names, uses the library or the metadata that it reads. */
  private mentionsLibrary(code: TS.Node, seen: Set<TS.Node>): boolean {
    const { codebase } = this.reading;
    const callees = descendants(code, ts.isCallExpression).map(({ expression }) => expression);
    return [code, ...callees].some((callee) => {
      if (ts.isStringLiteral(callee) || codebase.nameIn(this.packages, callee) !== undefined) return true;
      const declaration = codebase.namedBy(callee);
      if (!declaration || !isSource(declaration) || seen.size === seen.add(declaration).size) return false;
      return (
        /defineMetadata\(\s*["'`](design:paramtypes|inversify:|injectionTokens)/.test(declaration.getText()) ||
        this.mentionsLibrary(declaration, seen)
      );
    });
  }
}

/** What `length` says of a class at run time: the parameters of its own constructor that come before any default. */
export function lengthOf(declaration: TS.ClassDeclaration): number {
  const parameters = ownConstructor(declaration)?.parameters ?? [];
  const end = parameters.findIndex((each) => each.initializer ?? each.dotDotDotToken);
  return end < 0 ? parameters.length : end;
}

export function ownConstructor(declaration: TS.ClassDeclaration): TS.ConstructorDeclaration | undefined {
  return declaration.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
}

/** The member of a class, or of its prototype, that a call names. */
export function targetOf({ values }: Reading, owner: Value | undefined, part: Value | undefined): TS.Node | undefined {
  const node = owner?.node;
  const isPrototype = node && ts.isPropertyAccessExpression(node) && node.name.text === "prototype";
  const declaration = owner && values.classOf(isPrototype ? at(node.expression, owner) : owner);
  if (!declaration || !part) return declaration;
  const name = values.text(part);
  if (ts.isNumericLiteral(values.resolve(part).node)) return ownConstructor(declaration)?.parameters[Number(name)];
  return isPrototype ? declaration.members.find((member) => member.name?.getText() === name) : undefined;
}
