// What Nest reads from a class. Each decorator adds to metadata that subclasses inherit, so positions count, not names.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Lifetime } from "../old-graph.js";
import { excerpt } from "../source/codebase.js";
import type { LoadOrder } from "../source/load-order.js";
import { Metadata } from "../source/metadata.js";
import { evaluationOf, type Value } from "../source/values.js";
import type { ByHand } from "./api-uses.js";
import { parametersHiddenIn } from "./bases.js";
import { type Decorator, Decorators, isNests } from "./decorators.js";
import { recordedTooEarly } from "./faults.js";
import type { ClassValue, Dependency, Gap, ModuleFault } from "./model.js";
import type { Objects } from "./objects.js";
import type { Release } from "./release.js";
import type { Source } from "./source.js";
import { builtInToken, packageToken, readToken, tokenForType } from "./tokens.js";

type Asked = Pick<Dependency, "token" | "loss" | "meant" | "isForward">;
type Member = TS.ParameterDeclaration | TS.PropertyDeclaration | TS.AccessorDeclaration;

export interface Injected {
  readonly dependencies: readonly Dependency[];
  readonly lifetime: Lifetime;
  readonly gaps: readonly Gap[];
  readonly faults: readonly ModuleFault[];
  readonly hidesDependencies: boolean;
}

/** The metadata of one class, while its bases' and then its own decorators are applied. */
class Reflected {
  types: Asked[] = [];
  readonly injected = new Map<number, Asked>();
  optional = new Set<number>();
  readonly properties = new Map<string, Asked & { node: TS.Node }>();
  readonly optionalProperties = new Set<string>();
  parameters: readonly TS.ParameterDeclaration[] = [];
  scope: Value | undefined;
  readonly gaps: Gap[] = [];
  readonly faults: ModuleFault[] = [];
}

export class Injection {
  readonly decorators: Decorators;
  private readonly metadata: Metadata;
  private readonly known = new Map<string, Injected>();

  constructor(
    private readonly source: Source,
    private readonly objects: Objects,
    private readonly release: Release,
    private readonly order: LoadOrder,
    private readonly byHand: ByHand,
  ) {
    this.decorators = new Decorators(source);
    this.metadata = new Metadata(source.codebase);
  }

  of(value: ClassValue): Injected {
    const key = evaluationOf(value);
    if (!this.known.has(key)) this.known.set(key, this.read(value));
    return this.known.get(key)!;
  }

  /** What an entry of `inject`, or the argument of `@Inject`, asks for. */
  askedBy(value: Value): Asked {
    const token = readToken(this.source, value);
    if (this.source.forwarded(value)) return { token, isForward: true };
    return this.order.of(value) ? { token: undefined, loss: "import circle", meant: token } : { token };
  }

  /** By the options `scope` and `durable`. Unset if they name no scope. */
  lifetimeIn(options: Value | undefined, gaps: Gap[]): Lifetime | undefined {
    const { values } = this.source;
    const isPath =
      options && (values.text(options) !== undefined || ts.isArrayLiteralExpression(values.resolve(options).node));
    if (!options || isPath) return undefined;
    if (this.objects.truth(options, "durable") !== false)
      gaps.push({
        node: options.node,
        text: "A durable provider lives as long as the app's ContextIdStrategy says. The spec has one for each request.",
      });
    const scope = this.objects.only(options, "scope");
    if (
      scope === undefined ||
      (scope !== "unknown" && !ts.isEnumMember(values.resolve(scope).node) && values.truth(scope) === false)
    )
      return undefined;
    const { node } = values.resolve(scope === "unknown" ? options : scope);
    const name = ts.isEnumMember(node) ? node.name.getText() : undefined;
    if (!name) gaps.push({ node: options.node, text: `The scope in ${excerpt(options.node)} cannot be read.` });
    return name === "REQUEST" ? "scoped" : name === "TRANSIENT" ? "transient" : "singleton";
  }

  private read(value: ClassValue): Injected {
    const reflected = new Reflected();
    const { classes, beyond } = this.source.doubting(reflected.gaps, () => this.source.lineageOf(value));
    for (const each of classes.toReversed()) this.source.doubting(reflected.gaps, () => this.apply(each, reflected));
    const { types, injected, optional, properties, optionalProperties, parameters, gaps, faults } = reflected;
    const { hidden, required } = parametersHiddenIn(this.source, beyond, gaps);
    const count = Math.max(types.length, ...[...injected.keys()].map((index) => index + 1));

    const byPosition = Array.from({ length: Math.max(count, parameters.length) }, (_, index): Dependency[] => {
      const parameter = parameters[index];
      const asked = injected.get(index) ?? types[index];
      const name = parameter && ts.isIdentifier(parameter.name) ? parameter.name.text : `parameter ${index + 1}`;
      const where = { position: index, name, node: parameter?.name ?? value.node.name ?? value.node };
      const mayBeInherited = index < hidden && !injected.has(index);
      if (asked) return [{ ...where, ...asked, isOptional: optional.has(index), mayBeInherited }];
      const isSkipped = index >= count || !this.release.refusesHoles;
      if (isSkipped && (!parameter || parameter.questionToken || parameter.initializer || parameter.dotDotDotToken))
        return [];
      const loss = this.metadata.isEmitted ? "no decorator" : "no metadata";
      return [{ ...where, token: undefined, loss, isOptional: optional.has(index), isSkipped, mayBeInherited }];
    });
    const byName = [...properties].map(([name, asked]) => ({
      ...asked,
      position: name,
      name,
      isOptional: optionalProperties.has(name),
    }));
    return {
      dependencies: [...byPosition.flat(), ...byName],
      lifetime: this.source.doubting(gaps, () => this.lifetimeIn(reflected.scope, gaps)) ?? "singleton",
      gaps,
      faults,
      hidesDependencies: required > count,
    };
  }

  private apply(value: ClassValue, reflected: Reflected): void {
    const { decorators } = this;
    const { members } = value.node;
    const own = decorators.on(value.node, value);
    reflected.gaps.push(...(this.byHand.get(value.node) ?? []));
    const constructor = members.find(
      (each): each is TS.ConstructorDeclaration => ts.isConstructorDeclaration(each) && !!each.body,
    );
    const parameters = (constructor?.parameters ?? []).map((node) => ({ node, marks: decorators.on(node, value) }));
    const isDecorated = own.length > 0 || parameters.some(({ marks }) => marks.length > 0);
    if (constructor && !constructor.parameters[0]?.dotDotDotToken) reflected.parameters = constructor.parameters;
    if (constructor && isDecorated) {
      if (this.metadata.isEmitted) reflected.types = parameters.map(({ node }) => this.typeOf(node, value, reflected));
      if (!this.release.inheritsOptional) reflected.optional = new Set();
    }
    for (const [index, { marks }] of parameters.entries()) {
      const asked = this.markedBy(
        marks,
        () => reflected.types[index] ?? { token: undefined, loss: "no metadata" },
        reflected,
      );
      if (asked) reflected.injected.set(index, asked);
      if (marks.some((each) => isNests(each, /^Optional$/))) reflected.optional.add(index);
    }
    for (const node of members.filter((each) => ts.isPropertyDeclaration(each) || ts.isAccessor(each))) {
      // Most of a package's decorators on a property have nothing to do with injection.
      const marks = decorators.on(node, value).filter(({ name }) => /^(Inject.*|Optional)$/.test(name ?? "Inject"));
      const name = this.source.values.nameOf(node.name, value) ?? node.name.getText();
      const typed = () => this.typeOf(node, value, reflected);
      const asked = this.markedBy(marks, typed, reflected);
      // On a property, an @Inject whose argument is undefined falls back on the type.
      if (asked)
        reflected.properties.set(name, { ...(asked.loss === "import circle" ? typed() : asked), node: node.name });
      if (marks.some((each) => isNests(each, /^Optional$/))) reflected.optionalProperties.add(name);
    }
    for (const decorator of own.toReversed()) this.applyToClass(decorator, reflected);
  }

  private applyToClass(decorator: Decorator, reflected: Reflected): void {
    const { node, given, name, isConditional } = decorator;
    const wiring = /^(Injectable|Controller|Dependencies)$/;
    if (this.decorators.mayReplace(decorator))
      reflected.gaps.push({ node, text: `${excerpt(node)} may put another class in the place of this one.` });
    else if (
      this.decorators.mayApply(decorator, /^(Scope|Dependencies|Inject|Optional)$/) ||
      (isConditional && isNests(decorator, wiring))
    )
      reflected.gaps.push({ node, text: `What ${excerpt(node)} tells Nest about this class cannot be read.` });
    if (isNests(decorator, /^Dependencies$/)) {
      const listed = this.source.choices
        .spread(given)
        .flatMap((each) =>
          ts.isArrayLiteralExpression(this.source.values.resolve(each.value).node)
            ? this.objects.entries(each.value)
            : [each],
        );
      reflected.types = listed.map((each) =>
        each.isUnreadable || each.when.length > 0 ? { token: undefined } : this.askedBy(each.value),
      );
    } else if (isNests(decorator, wiring)) reflected.scope = given[0];
    // A package's class decorator, such as @Processor, may take a scope as Nest's own do.
    else if (name !== undefined) reflected.scope = given.find((each) => this.hasScope(each)) ?? reflected.scope;
  }

  private hasScope(options: Value): boolean {
    const scope = this.objects.plain(options, "scope");
    const { node } = scope ? this.source.values.resolve(scope) : options;
    return ts.isEnumMember(node) && this.source.homeOf(node) === "@nestjs/common";
  }

  /** Unset if none of the decorators says what to inject. The one that is written first counts. */
  private markedBy(marks: readonly Decorator[], typed: () => Asked, { gaps }: Reflected): Asked | undefined {
    for (const mark of marks) {
      const { node, name, home, given, isConditional } = mark;
      if (this.decorators.mayApply(mark, /^Optional$/) || (isConditional && isNests(mark, /^Optional$/)))
        gaps.push({ node, text: `Whether ${excerpt(node)} makes a need optional cannot be read.` });
      if (name === undefined || home === undefined) {
        if (this.decorators.mayApply(mark, /^Inject$/)) return { token: undefined };
      } else if (isNests(mark, /^Inject$/)) {
        return isConditional ? { token: undefined } : given[0] ? this.askedBy(given[0]) : typed();
      } else if (home !== "@nestjs/common") {
        const token = packageToken(this.source, home, name.replace(/^Inject/, ""), given);
        const isEarly = given.some((each) => this.order.of(each));
        if (isEarly && token?.family) return { token: undefined, loss: "import circle", meant: token };
        return { token: token && !isConditional ? { ...token, home, written: excerpt(node) } : undefined };
      }
    }
    return undefined;
  }

  private typeOf(node: Member, around: Value, { faults }: Reflected): Asked {
    const emitted = this.metadata.of(node);
    if (emitted.kind === "unsure") return { token: undefined };
    if (emitted.kind === "lost") {
      const { symbol } = this.source.codebase.checker.getNonNullableType(
        this.source.codebase.checker.getTypeAtLocation(node),
      );
      const named = symbol?.declarations?.find(ts.isClassDeclaration);
      const meant = named && tokenForType(this.source, named, around);
      return {
        token: emitted.emitted === "undefined" ? undefined : builtInToken(emitted.emitted),
        loss: emitted.loss,
        meant,
      };
    }
    const token = tokenForType(this.source, emitted.declaration, around);
    const early = this.order.ofName(emitted.name);
    const isNamed = () =>
      this.decorators.on(node, around).some((each) => each.name !== "Optional" && each.given.length > 0);
    if (early === "throws") faults.push(recordedTooEarly(emitted.name, isNamed()));
    return early === "undefined" ? { token: undefined, loss: "import circle", meant: token } : { token };
  }
}
