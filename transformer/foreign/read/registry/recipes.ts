// The recipes that the libraries have in common.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { withLifetime } from "../old-graph.js";
import { classProvider, constructorsOf, lineageOf, type Property } from "../source/classes.js";
import { hasBody, isSource, unwrapped } from "../source/codebase.js";
import type { Providers } from "../source/providers.js";
import { isContainer, isPutOff } from "../source/purity.js";
import type { Reading } from "../source/reading.js";
import { argumentsOf, at, calling, type Value } from "../source/values.js";
import { conditionOf } from "./order.js";
import type { Question, Recipe, Span, Want } from "./registration.js";

/** What a container does to build a class. */
export interface ClassPlan {
  /** By position. An empty place is passed nothing. */
  readonly parameters: readonly (Question | undefined)[];
  readonly properties?: ReadonlyMap<Property, Question>;
  readonly finish?: readonly TS.MethodDeclaration[];
  /** What stops the container, or cannot be read, whatever the parameters are. */
  readonly whole?: Pick<Question, "failure" | "doubt"> | undefined;
}

export function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}

export class Recipes {
  private readonly reading: Reading;

  /** `questionOf` reads a fetch, also one whose token or options cannot be told. */
  constructor(
    private readonly providers: Providers,
    private readonly questionOf: (value: Value) => Question | undefined,
  ) {
    this.reading = providers.reading;
  }

  ofClass(declaration: TS.ClassDeclaration, where: TS.Node, span: Span, read: () => ClassPlan): Recipe {
    const { reading } = this;
    const planned = once(read);
    const wants = once((): Want[] | undefined => {
      const { parameters, properties = [], whole } = planned();
      const [running] = constructorsOf(reading, declaration);
      if (whole?.doubt !== undefined) reading.unread(declaration.name ?? declaration, whole.doubt, []);
      if (whole?.doubt !== undefined || (!running && !lineageOf(reading, declaration).every(isSource)))
        return undefined;
      const named = [
        ...parameters.map((question, index) => [running?.parameters[index]?.name ?? declaration, question] as const),
        ...[...properties].map(([{ name }, question]) => [name, question] as const),
      ];
      const own = named.flatMap(([node, question]) =>
        question ? { name: ts.isIdentifier(node) ? node.text : "argument", node, question } : [],
      );
      const question = { token: undefined, failure: whole?.failure };
      return whole?.failure ? [{ name: "constructor", node: declaration.name ?? declaration, question }, ...own] : own;
    });
    const provider: Recipe["provider"] = (_, lifetime) => {
      const { parameters, properties, finish = [], whole } = planned();
      const made = classProvider(reading, declaration, where, {
        ofParameter: (_, index) =>
          parameters[index]?.failure && !parameters[index].token ? undefined : parameters[index],
        ofProperty: (property) => properties?.get(property),
        finish,
      });
      if (whole?.doubt !== undefined) reading.unread(declaration.name ?? declaration, whole.doubt, [made]);
      if ([whole, ...parameters, ...(properties?.values() ?? [])].some((each) => each?.failure))
        reading.unread(
          declaration.name ?? declaration,
          `The container seems unable to build ${made.label}. Run di-gen audit to see why.`,
          [made],
        );
      return withLifetime(made, lifetime);
    };
    return { kind: "class", class: declaration, span, wants, provider };
  }

  ofValue(value: Value): Recipe {
    const wants = once(() => this.wantsIn(value));
    const provider = (label: string) => this.providers.ofValue(label, value);
    return { kind: "value", span: "app", code: value, isLeakSafe: true, wants, provider };
  }

  /** A function that is handed the container, or else what `given` asks for. */
  ofFactory(value: Value, span: Span, given?: readonly Question[]): Recipe {
    const wants = once(() => {
      const callee = this.reading.values.functionOf(value);
      const passed = (given ?? []).map((question, index): Want => {
        const node = callee?.node.parameters[index]?.name ?? value.node;
        return { name: ts.isIdentifier(node) ? node.text : "argument", node, question };
      });
      const fetched = callee ? this.wantsIn(at(callee.node.body, callee)) : given && [];
      return fetched && [...passed, ...fetched];
    });
    const provider: Recipe["provider"] = (label, lifetime) => this.providers.ofFactory(label, value, lifetime, given);
    return { kind: "factory", span, code: value, wants, provider };
  }

  ofAlias(node: TS.Node, question: Question, span: Span = "use"): Recipe {
    const wants = [{ name: question.token?.label ?? "target", node, question }];
    const provider: Recipe["provider"] = (label, lifetime) =>
      Object.assign(this.reading.alias(label, node, question), { lifetime });
    return { kind: "alias", span, isLeakSafe: true, wants: () => wants, provider };
  }

  /** `reason` finishes the sentence "It is an input, because…". What is known of it is taken from `like`. */
  ofUnknown(node: TS.Node, reason: string, like: Partial<Recipe> = {}): Recipe {
    const provider = (label: string) => this.reading.input(label, node, reason);
    const doubt = `What is registered here is not known, as ${reason}.`;
    return { kind: "factory", span: "use", wants: () => undefined, ...like, doubt, provider };
  }

  /** The fetches in some code, and in the functions that it hands the container to. Unset if one cannot be followed. */
  wantsIn(code: Value): Want[] | undefined {
    const { values } = this.reading;
    const wants: Want[] = [];
    const followed = new Set<TS.Node>();
    let isWhole = true;
    const visit = (value: Value, root: TS.Node, isDeferred: boolean, around: string | undefined): void => {
      const { node } = value;
      const question = this.questionOf(value);
      const condition = () => around ?? conditionOf(node, root);
      if (question)
        wants.push({ name: question.token?.label ?? "token", node, question, isDeferred, condition: condition() });
      const isHandedOn = !question && argumentsOf(value).some((each) => isContainer(this.providers, each.node));
      const callee =
        isHandedOn && ts.isCallExpression(node) ? values.functionOf(at(node.expression, value)) : undefined;
      if (isHandedOn && !callee) isWhole = false;
      if (callee && followed.size < followed.add(node).size)
        visit({ node: callee.node.body, bindings: calling(callee, value) }, callee.node.body, isDeferred, condition());
      ts.forEachChild(node, (child) =>
        visit(at(child, value), root, isDeferred || (hasBody(node) && isPutOff(child)), around),
      );
    };
    const given = this.givenFor(code);
    visit(given, given.node, false, undefined);
    return isWhole ? wants : undefined;
  }

  /** The argument that a helper's parameter stands for. */
  private givenFor(value: Value): Value {
    const node = unwrapped(value.node);
    const declaration = ts.isIdentifier(node) ? this.reading.codebase.declarationOf(node) : undefined;
    const given = declaration && value.bindings.get(declaration);
    return given ? this.givenFor(given) : value;
  }
}
