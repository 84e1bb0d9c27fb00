// Which needs of the old graph the spec cannot be said to serve as Nest did.
import { groupBy } from "../../../group-by.js";
import { exclude, implies, type OldNeed, type OldProvider, type Place } from "../old-graph.js";
import type { Reading } from "../source/reading.js";
import type { Container } from "./container.js";
import { type Answer, type Binding, type Dependency, type Gap, labelOf } from "./model.js";
import { getsInquirer } from "./recipes.js";
import { doubtsAboutTransients } from "./scopes.js";
import { unreliableForwards } from "./timing.js";

export class NotRead {
  /** By the place of a need, which its copies share. */
  private readonly gaps = new Map<Place, readonly Gap[]>();
  private readonly doubtOf: ReturnType<typeof doubtsAboutTransients>;

  constructor(
    private readonly reading: Reading,
    private readonly container: Container,
  ) {
    this.doubtOf = doubtsAboutTransients(container);
  }

  addRoot({ place }: OldNeed, answer: Answer): void {
    this.gaps.set(place, gapsIn(answer));
  }

  addNeed({ place }: OldNeed, consumer: Binding, dependency: Dependency, answer: Answer): void {
    const { node, name, isOptional, mayBeInherited } = dependency;
    const what = `${labelOf(consumer)}(${name})`;
    const texts = [
      !fitsInASpec(consumer, dependency, answer) &&
        `What ${what} gets depends on conditions on imports or exports, which a spec does not have.`,
      mayBeInherited && answer.bindings.length === 0 && `A base class in a package may say what ${what} gets.`,
      this.doubtOf(consumer, dependency),
    ];
    // The app starts, so a package does provide what it insists on. Only an optional need is in doubt.
    const assumed = isOptional && answer.assumed ? [answer.assumed] : [];
    this.gaps.set(place, [...gapsIn(answer), ...assumed, ...texts.flatMap((text) => (text ? { node, text } : []))]);
  }

  /** `needs` are all that the graph has in the end. */
  report(needs: readonly OldNeed[], providers: ReadonlyMap<Binding, OldProvider>): void {
    const { reading, container } = this;
    const uses = groupBy(
      needs.flatMap((need) => need.providers.map(({ place }) => ({ need, place }))),
      ({ place }) => place,
    );
    const takersOf = ({ place }: OldProvider) => uses.get(place)?.map(({ need }) => need) ?? [];
    for (const { node, text } of container.gaps) reading.unread(node, text, []);
    for (const { node, text } of container.wideGaps) reading.unread(node, text, "anything");
    const ofAliases = needs.flatMap((need) => reading.passed.get(need) ?? []).flatMap((alias) => alias.needs);
    for (const need of new Set([...needs, ...ofAliases]))
      for (const { node, text } of this.gaps.get(need.place) ?? []) reading.unread(node, text, [need]);

    const forwards = new Map(unreliableForwards(container));
    for (const [binding, provider] of providers) {
      const [forward, scope] = [forwards.get(binding), container.unsureScopes.get(binding)];
      if (forward) reading.unread(forward.node, forward.text, [provider, ...takersOf(provider)]);
      if (scope) reading.unread(scope.node, scope.text, takersOf(provider));
      const named = provider.needs.filter((need) => need.getsConsumer);
      // The spec puts a function round a provider that it has to cast, and consumer() would name that function.
      const isCast = ({ type }: OldNeed) => !!type && !!provider.type && !reading.types.fits(provider.type, type);
      for (const dependency of binding.dependencies.filter((each) => getsInquirer(binding, each))) {
        const cast =
          takersOf(provider).some(isCast) &&
          `${provider.label} is cast for a consumer, and so is not told that consumer's name.`;
        const text = this.doubtOf(binding, dependency) ?? cast;
        if (text) reading.unread(dependency.node, text, named);
      }
    }
  }
}

function gapsIn({ gaps, rivals = [] }: Answer): Gap[] {
  return [...gaps, ...rivals.map(({ gap }) => gap)];
}

/** A spec knows under which conditions a provider is there, and not under which a module sees it. */
function fitsInASpec(consumer: Binding, { isOptional }: Dependency, { bindings, paths }: Answer): boolean {
  const isOneInput = bindings.every(({ recipe }) => recipe.kind === "external" && !recipe.isSeparate);
  if (!isOptional && (isOneInput || bindings.length === 1)) return true;
  const sidesOf = (each: Binding) => (each.recipe.kind === "external" ? [] : each.when);
  return bindings.every(
    (each, index) =>
      implies([...consumer.when, ...sidesOf(each)], paths[index]!) &&
      !(each.module.isGlobal && each.module.paths.length > 1) &&
      bindings.slice(0, index).every((other) => exclude(sidesOf(each), sidesOf(other))),
  );
}
