// What the calls after `bind(token)` register.
import type * as TS from "typescript";
import { code } from "../code.js";
import type { Decorators } from "../registry/decorators.js";
import { isKnown } from "../registry/forms.js";
import type { Constraint, Recipe, Span } from "../registry/registration.js";
import type { Registry } from "../registry/registry.js";
import { excerpt, isAsync, lastName } from "../source/codebase.js";
import type { OldContainer } from "../source/containers.js";
import type { Reading } from "../source/reading.js";
import { tokenOf } from "../source/tokens.js";
import type { Value } from "../source/values.js";
import type { Site } from "../source/walk.js";
import { injectedAs, isVersionBefore, readMark } from "./asks.js";
import type { Chain } from "./chain.js";
import type { Classes } from "./classes.js";
import { forms, packages } from "./forms.js";

const spans: Readonly<Record<string, Span>> = { Singleton: "app", Transient: "use", Request: "fetch" };

/** Gives an option of a container. */
export type OptionOf = (container: OldContainer | undefined, key: string) => Value | undefined;

export class Bindings {
  private readonly reading: Reading;

  constructor(
    private readonly registry: Registry,
    private readonly decorators: Decorators,
    private readonly classes: Classes,
    private readonly optionOf: OptionOf,
  ) {
    this.reading = registry.reading;
  }

  add(site: Site | TS.Node, token: Value, chain: Chain): void {
    const { reading, registry } = this;
    const [node, container] = "method" in site ? [site.node, registry.containerAt(site)] : [site, undefined];
    const method = chain.has("to") ? "to" : "toConstantValue";
    const [target] = chain.get(method) ?? [];
    const sides = !target
      ? [{ value: token, when: [] }]
      : method === "to"
        ? registry.choices.alternatives(target)
        : registry.choices.branches(target);
    const constraint = this.constraintOf(chain);
    const unread = [...chain.keys()].find(
      (name) => !isKnown(forms, name) && !/^(onDeactivation|getIdentifier|when.*)$/.test(name),
    );
    if (chain.has("onDeactivation"))
      reading.unread(node, "The onDeactivation of this binding is not carried over. Write it as .disposeWith(…).", []);
    if (chain.has("getIdentifier"))
      reading.unread(
        node,
        "What is done with the identifier of this binding is not read.",
        [tokenOf(reading.values, token) ?? []].flat(),
      );
    for (const { value, when } of sides) {
      const recipe = this.recipeOf(token, target ? new Map(chain).set(method, [value]) : chain, node, container);
      const unknown =
        unread &&
        registry.recipes.ofUnknown(node, `its binding has .${unread}(…), which only running it would tell`, recipe);
      registry.add(site, tokenOf(reading.values, token), unknown || recipe, { constraint, when });
    }
  }

  /** For a class that is bound, or else built unasked. */
  ofClass(
    declaration: TS.ClassDeclaration,
    where: TS.Node,
    container: OldContainer | undefined,
    stated?: Span,
  ): Recipe {
    const { reading, registry } = this;
    const scope =
      this.decorators.named(declaration, /^injectable$/)?.given[0] ?? this.optionOf(container, "defaultScope");
    const span = stated ?? this.spanOf(scope);
    const checksBases = reading.values.truth(this.optionOf(container, "skipBaseClassChecks")) === false;
    const recipe = registry.recipes.ofClass(declaration, where, span ?? "use", () =>
      this.classes.planOf(declaration, checksBases),
    );
    const isCheckedAtOnce = where !== declaration && !isVersionBefore(reading, "7");
    return {
      ...recipe,
      isCheckedAtOnce,
      isAsync: () => this.classes.hooksOf(declaration, "PostConstructMethods").some(isAsync),
      doubt: span ? undefined : `The scope ${excerpt(scope!.node)} cannot be read.`,
    };
  }

  private constraintOf(chain: Chain): Constraint | undefined {
    const [method, [first, second] = []] = [...chain].findLast(([name]) => name.startsWith("when")) ?? [];
    if (method === undefined) return undefined;
    if (method.endsWith("Default")) return { kind: "unmarked" };
    if (!isKnown(forms, method))
      return { kind: "unknown", why: `A binding has .${method}(…), which only running it would tell.` };
    const mark = readMark(this.reading, method.endsWith("Named") ? { value: first } : { key: first, value: second });
    return mark ? { kind: "mark", ...mark } : { kind: "unknown", why: `The name or tag in .${method}(…) is computed.` };
  }

  private recipeOf(token: Value, chain: Chain, node: TS.Node, container: OldContainer | undefined): Recipe {
    const { reading } = this;
    const { values } = reading;
    const { recipes, choices } = this.registry;
    const [method, [target = token, injected] = []] = [...chain].find(([name]) => name.startsWith("to")) ?? [];
    const stated = Object.entries(spans).find(([name]) => chain.has(`in${name}Scope`))?.[1];
    const span = stated ?? this.spanOf(this.optionOf(container, "defaultScope"));
    const waits = () => [values.functionOf(target) ?? []].flat().some(({ node }) => isAsync(node));
    const made = (recipe: Recipe) =>
      span ? recipe : { ...recipe, doubt: "The container's defaultScope cannot be read." };
    switch (method) {
      case "to":
      case "toSelf": {
        const declaration = values.classOf(target);
        if (declaration) return this.ofClass(declaration, node, container, stated);
        return recipes.ofUnknown(node, `${excerpt(target.node)} is no class that can be read`);
      }
      case "toConstantValue":
      case "toConstructor":
      case "toFunction": {
        const isPromised = reading.codebase.checker.getTypeAtLocation(target.node).getProperty("then");
        return {
          ...recipes.ofValue(target),
          doubt: isPromised ? "Inversify waits for this promise, and hands on its result." : undefined,
        };
      }
      case "toDynamicValue":
        return made({ ...recipes.ofFactory(target, span ?? "use"), isAsync: waits });
      case "toFactory":
      case "toProvider":
        return recipes.ofFactory(target, "app");
      case "toResolvedValue": {
        const listed = choices.elements(injected);
        if (listed.some(({ isUnreadable, when }) => isUnreadable ?? when.length > 0))
          return recipes.ofUnknown(node, "what its factory is given cannot be read");
        return made({
          ...recipes.ofFactory(
            target,
            span ?? "use",
            listed.map(({ value }) => injectedAs(reading, choices, value)),
          ),
          isAsync: waits,
        });
      }
      case "toService": {
        const service = tokenOf(values, target);
        // Version 6 fetches the service as a dynamic value would, and at first kept it as long as one.
        const question = { token: service, startsAnew: true };
        if (isVersionBefore(reading, "6.1")) return made(recipes.ofAlias(node, question, span));
        const doubt =
          isVersionBefore(reading, "6.2") && span !== "use"
            ? "Whether toService keeps its instance differs within Inversify 6.1."
            : undefined;
        if (isVersionBefore(reading, "7")) return { ...recipes.ofAlias(node, question), doubt };
        return {
          ...recipes.ofAlias(node, { token: service }),
          redirect: service,
          wants: () => (service ? [] : undefined),
        };
      }
      case "toAutoFactory":
        return this.autoFactory(node, target);
      default:
        return recipes.ofUnknown(node, "its binding is not written in one piece, or is of a kind that cannot be read");
    }
  }

  private autoFactory(node: TS.Node, target: Value): Recipe {
    const { reading } = this;
    const question = { token: tokenOf(reading.values, target), startsAnew: true };
    return {
      kind: "factory",
      span: "app",
      wants: () => [{ name: "make", node, question, isDeferred: true }],
      provider: (label, lifetime) => {
        const needs = [reading.need("make", node, question, { deferred: true })];
        return reading.provider(label, node, { kind: "inline", body: code`make`, isAsync: false }, { needs, lifetime });
      },
    };
  }

  /** Unset if it cannot be read. */
  private spanOf(scope: Value | undefined): Span | undefined {
    const { values, codebase } = this.reading;
    if (!scope || values.truth(scope) === false) return "use";
    const member = values.trail(scope).find(({ node }) => codebase.nameIn(packages, node) !== undefined);
    return spans[values.text(scope) ?? (member && lastName(member.node)) ?? ""];
  }
}
