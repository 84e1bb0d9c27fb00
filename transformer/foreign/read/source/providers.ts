// Providers for what was registered as code: a value or a factory.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { arrowBody, camelCase, claim, type Code, code, joined, plainText } from "../code.js";
import { type Lifetime, type OldNeed, type OldProvider, type OldType, withLifetime } from "../old-graph.js";
import { parametersOf } from "./classes.js";
import { descendants, excerpt, idOf, isAsync, isSource, lastName, unwrapped } from "./codebase.js";
import { attempt, CannotCopy, Copy, type Surroundings } from "./copy.js";
import { awaits, hasEffects, isContainer, isPlain } from "./purity.js";
import type { Ask, Dialect, Reading } from "./reading.js";
import { laterChanges } from "./timing.js";
import { argumentsOf, at, evaluationOf, type Value } from "./values.js";

export class Providers implements Surroundings {
  /** What stands for the variables that copied code mentions. */
  readonly variables = new Map<string, OldProvider>();
  /** Those whose code ran where it stands, unlike a factory's. */
  readonly evaluated = new Set<OldProvider>();
  private readonly made = new Map<string, OldProvider>();
  private readonly unfinished = new Set<string>();

  constructor(
    readonly reading: Reading,
    readonly dialect: Dialect,
  ) {}

  /** The input that stands for the old container itself, if some code is handed that. */
  get container(): OldProvider | undefined {
    return this.variables.get("container");
  }

  /** An expression that the old code evaluated once. */
  ofValue(label: string, value: Value): OldProvider {
    const provider = this.ofExpression(label, value);
    this.evaluated.add(provider);
    for (const { node, why } of laterChanges(this.reading, value)) this.reading.unread(node, why, [provider]);
    const key = evaluationOf(value);
    const first = this.made.get(key) ?? provider;
    this.made.set(key, first);
    if (first.label !== provider.label && lastName(value.node) === undefined && !isPlain(this.reading.values, value))
      this.reading.unread(value.node, `${first.label} and ${provider.label} are this one object. The spec makes two.`, [
        first,
        provider,
      ]);
    return provider;
  }

  private ofExpression(label: string, value: Value): OldProvider {
    const { reading } = this;
    const node = unwrapped(value.node);
    const ask = this.dialect.fetchOf(at(node, value));
    if (ask) return Object.assign(reading.alias(label, node, ask), { lifetime: "singleton" });
    const type = reading.types.ofExpression(value.node);
    return this.orInput(label, node, type, () => {
      const built = this.ofConstruction(label, at(node, value));
      if (built) return Object.assign(built, { eager: true });
      const copy = new Copy(this);
      const body = copy.of(value);
      const [need, other] = copy.needs;
      const [only] = need?.providers ?? [];
      if (only && !other && plainText(body) === need?.name) return reading.alias(label, node, only);
      if (!need && copy.prelude.size === 0 && !awaits(node))
        return reading.provider(label, node, { kind: "value", code: body }, { type });
      const source = {
        kind: "inline",
        body: withPrelude([...copy.prelude.values()], arrowBody(body)),
        isAsync: awaits(node),
      } as const;
      return reading.provider(label, node, source, {
        type,
        needs: copy.needs,
        eager: hasEffects(node) && !type.nameOnly,
      });
    });
  }

  /** A function that is handed the container, or else what `given` asks for: in order, or by the names that it destructures. */
  ofFactory(
    label: string,
    value: Value,
    lifetime: Lifetime,
    given?: readonly Ask[] | { members: OldNeed[] },
  ): OldProvider {
    const { reading } = this;
    const { checker } = reading.codebase;
    const [signature] = checker.getTypeAtLocation(value.node).getCallSignatures();
    const callee = reading.values.functionOf(value);
    const returned = (callee ? checker.getSignatureFromDeclaration(callee.node) : signature)?.getReturnType();
    // Inside a generic helper, the type may be one that only its caller fills in.
    const results = [returned, signature?.getReturnType()].map(
      (each) => each && reading.types.of(checker.getAwaitedType(each) ?? each),
    );
    const own = results.find((each) => each?.code) ?? results[0];
    const type =
      own?.code || !ts.findAncestor(value.node.parent, (each) => ts.isFunctionLike(each) && !!each.typeParameters)
        ? own
        : undefined;
    const provider = this.orInput(label, value.node, type, () => {
      const named = given && "members" in given ? undefined : this.ofNamedFunction(label, value, given ?? []);
      if (named && (given || named.needs.length === 0)) return Object.assign(named, { type });
      if (!callee) throw new CannotCopy(`its factory, ${excerpt(value.node)}, cannot be read`);
      const result = given || ts.isBlock(callee.node.body) ? undefined : at(unwrapped(callee.node.body), callee);
      const ask = result && this.dialect.fetchOf(result);
      const short = ask ? reading.alias(label, value.node, ask) : result && this.ofConstruction(label, result);
      if (short) return short;

      const copy = new Copy(this);
      const [needs, patterns] = !given
        ? [[], []]
        : "members" in given
          ? [given.members, []]
          : this.injected(callee, given, copy);
      const body = copy.bodyOf(callee);
      if (copy.prelude.size > 0 && lifetime !== "singleton")
        throw new CannotCopy("its factory keeps state in a variable outside it");
      const isPromise = isAsync(callee.node) || (!!returned && checker.getAwaitedType(returned) !== returned);
      const source = {
        kind: "inline",
        body: withPrelude([...patterns, ...copy.prelude.values()], body),
        isAsync: isPromise,
      } as const;
      const isRetyped = callee.node.type !== undefined && type?.code !== undefined;
      return reading.provider(label, value.node, source, { type, isRetyped, needs: [...needs, ...copy.needs] });
    });
    return withLifetime(provider, lifetime);
  }

  shared(value: Value): OldProvider {
    const { node } = value;
    const isTheContainer = isContainer(this, node);
    const field = ts.isPropertyAccessExpression(node) ? this.reading.codebase.declarationOf(node) : undefined;
    const key = isTheContainer ? "container" : field ? idOf(field) : evaluationOf(value);
    if (this.unfinished.has(key)) throw new CannotCopy("its code mentions the variable that holds it");
    this.unfinished.add(key);
    const provider = this.variables.get(key) ?? this.ofVariable(value, isTheContainer);
    this.unfinished.delete(key);
    this.variables.set(key, provider);
    return provider;
  }

  private ofVariable(value: Value, isTheContainer: boolean): OldProvider {
    const { reading } = this;
    const { node } = value;
    const name = lastName((node as TS.NamedDeclaration).name ?? node) ?? "argument";
    const type = reading.types.ofExpression(node);
    if (isTheContainer)
      return reading.input("old container", node, "some code is handed the old container itself", type);
    if (ts.isVariableDeclaration(node) && node.initializer && reading.values.isConstant(node)) {
      const initial = at(unwrapped(node.initializer), value);
      const isUntouched = reading.codebase.referencesTo(node).every((each) => this.isRegistered(each));
      if (this.dialect.fetchOf(initial) || isUntouched) return this.ofValue(name, at(node.initializer, value));
    }
    const isParameter = ts.isParameter(ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node);
    const reason = isParameter
      ? "it is passed in from outside"
      : "the code around the container makes it or works on it";
    const isArgument = ts.isCallOrNewExpression(node.parent) && !/^this\.[#\w$]+$/.test(node.getText());
    return isArgument ? this.ofValue(name, value) : reading.input(name, node, reason, type);
  }

  /** Whether it stands in the arguments of one of the library's own functions, or is a plain value that an `if` tests. */
  private isRegistered(node: TS.Node): boolean {
    const { codebase } = this.reading;
    const statement = ts.findAncestor(node, ts.isStatement);
    return !!ts.findAncestor(node, (each) => {
      if (each === statement) return "quit";
      if (ts.isIfStatement(each.parent)) return this.reading.types.ofExpression(node).nameOnly;
      const call = each.parent;
      return (
        ts.isCallExpression(call) &&
        call.expression !== each &&
        codebase.isFunctionOf(this.dialect.packages, call.expression)
      );
    });
  }

  /** `new Service(container.get(Db), 3)` is the class with its needs, and needs no function. */
  private ofConstruction(label: string, value: Value): OldProvider | undefined {
    const { reading } = this;
    const { node } = value;
    if (!ts.isNewExpression(node) || node.typeArguments) return undefined;
    const declaration = reading.values.classOf(at(node.expression, value));
    const declared =
      declaration && isSource(declaration) && !declaration.typeParameters && reading.declared(declaration);
    const parameters = declared ? parametersOf(reading, declaration) : undefined;
    const given = argumentsOf(value);
    if (
      !declared ||
      !parameters?.every(({ isSimple }) => isSimple) ||
      given.some((each) => ts.isSpreadElement(each.node))
    )
      return undefined;
    const needs = parameters.map(({ name, node: at, type, optional }, index) =>
      reading.need(name, at, this.ofArgument(`${declared.name}(${name})`, given[index]), { type, optional }),
    );
    return reading.provider(
      label,
      node,
      { kind: "class", ...declared },
      { needs, type: reading.types.ofClass(declaration) },
    );
  }

  ofArgument(label: string, given: Value | undefined): Ask | OldProvider | undefined {
    if (!given || given.node.getText() === "undefined") return undefined;
    const ask = this.dialect.fetchOf(at(unwrapped(given.node), given));
    if (ask) return ask;
    const provider = this.ofExpression(label, given);
    const { source } = provider;
    if (source.kind === "input" || this.reading.aliases.has(provider)) return provider;
    const isFresh = source.kind === "value" && !isPlain(this.reading.values, given) && !lastName(given.node);
    const fresh = isFresh && ({ kind: "inline", body: arrowBody(source.code), isAsync: false } as const);
    const lifetime = source.kind === "value" && !fresh ? "singleton" : "transient";
    return { ...provider, source: fresh || source, lifetime, eager: false, isPrivate: true };
  }

  private ofNamedFunction(label: string, value: Value, given: readonly Ask[]): OldProvider | undefined {
    const { reading } = this;
    const declaration = reading.codebase.namedBy(value.node);
    const declared = declaration && reading.declared(declaration);
    const parameters = declared ? parametersOf(reading, declaration) : undefined;
    if (!declared || !parameters?.every(({ isSimple }) => isSimple)) return undefined;
    const needs = parameters.map(({ name, node, type, optional }, index) =>
      reading.need(name, node, given[index], { type, optional }),
    );
    return reading.provider(label, value.node, { kind: "function", ...declared }, { needs });
  }

  /** The needs of an inline factory's own parameters, and the statements that take the destructured ones apart. */
  private injected(
    callee: Value & { node: TS.FunctionLikeDeclaration },
    given: readonly Ask[],
    copy: Copy,
  ): [OldNeed[], Code[]] {
    const { reading } = this;
    const taken = new Set(descendants(callee.node, ts.isIdentifier).map(({ text }) => text));
    const statements: Code[] = [];
    const needs = callee.node.parameters.flatMap((parameter, index) => {
      const isRest = parameter.dotDotDotToken !== undefined;
      if (parameter.initializer) throw new CannotCopy("a parameter of its factory has a default");
      const asks = isRest ? given.slice(index) : [given[index]];
      const isNamed = ts.isIdentifier(parameter.name) && !isRest;
      const written = parameter.type && !isRest ? reading.types.ofNode(parameter.type) : undefined;
      const own = asks.map((ask) => {
        const name = isNamed ? parameter.name.getText() : claim(camelCase(ask?.token?.label ?? "given"), taken);
        const optional = !ask || !!ask.optional;
        return reading.need(name, parameter, ask, { type: written?.code && written, optional });
      });
      const names = own.map(({ name }) => name).join(", ");
      if (!isNamed)
        statements.push(code`const ${copy.of(at(parameter.name, callee))} = ${isRest ? `[${names}]` : names};`);
      return own;
    });
    // What is injected and not taken is still built first.
    const unused = callee.node.parameters.some((each) => each.dotDotDotToken) ? [] : given.slice(needs.length);
    const extra = unused.map((ask) =>
      reading.need(claim(`_${camelCase(ask.token?.label ?? "given")}`, taken), callee.node, ask, {
        optional: !!ask.optional,
      }),
    );
    return [[...needs, ...extra], statements];
  }

  orInput(label: string, node: TS.Node, type: OldType | undefined, read: () => OldProvider): OldProvider {
    const provider = attempt(read);
    return provider instanceof CannotCopy ? this.reading.input(label, node, provider.message, type) : provider;
  }
}

function withPrelude(statements: readonly Code[], body: Code): Code {
  if (statements.length === 0) return body;
  const start = body.findIndex((piece) => piece !== "");
  const rest = body[start] === "{" ? body.slice(start + 1) : code`\nreturn ${body};\n}`;
  return code`{\n${joined(statements, "\n")}${rest}`;
}
