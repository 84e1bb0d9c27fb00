// A test container's start-up. The order of its steps is worked out from its links, so that a new need moves no line.
import type { ProviderKey } from "./disposing-owner.js";
import { linksFrom, type Links } from "./links.js";
import type { Replacements } from "./replacements.js";

/** A provider and what builds it. With "ahead", it is built at start even if only a thunk leads to it. */
export type StartStep = readonly [provider: string, build: () => unknown, when?: "ahead"];

export class StartSteps {
  private readonly replaced: Replacements;
  private readonly left: Map<ProviderKey, StartStep>;
  private readonly order: readonly ProviderKey[];

  constructor(replaced: Replacements, steps: readonly StartStep[]) {
    this.replaced = replaced;
    this.left = new Map(steps.map((step) => [step[0], step]));
    this.order = replaced.starts ? needsFirst(replaced.links) : [];
  }

  /** Takes the steps that are left, apart from those that lead to a provider which has to be waited for. */
  take(awaited: readonly string[] = []): void {
    const { replaced, left, order } = this;
    const waiting = leadingTo(awaited, order, replaced.links);
    order.forEach((provider) => {
      const [, build, when] = left.get(provider) ?? [];
      if (!build || waiting.has(provider)) return;
      left.delete(provider);
      if (when ? replaced.needs(provider) : replaced.needsAtStart(provider)) build();
    });
  }
}

/** Each provider after what it needs. The stack is its own, since a chain can be deeper than that of the calls. */
function needsFirst(links: Links): ProviderKey[] {
  const order: ProviderKey[] = [];
  const met = new Set<ProviderKey>();
  const stack = links.roots.map(([provider]) => ({ provider, isDone: false })).reverse();
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { provider, isDone } = top;
    if (isDone) order.push(provider);
    if (isDone || met.has(provider)) continue;
    met.add(provider);
    const needs = linksFrom(links, provider).map(([each]) => ({ provider: each, isDone: false }));
    stack.push({ provider, isDone: true });
    needs.reverse().forEach((need) => stack.push(need));
  }
  return order;
}

function leadingTo(ends: readonly ProviderKey[], providers: readonly ProviderKey[], links: Links): Set<ProviderKey> {
  const consumers = new Map<ProviderKey, ProviderKey[]>();
  providers.forEach((consumer) =>
    linksFrom(links, consumer).forEach(([provider]) => {
      const known = consumers.get(provider);
      if (known) known.push(consumer);
      else consumers.set(provider, [consumer]);
    }),
  );
  const found = new Set(ends);
  found.forEach((provider) => consumers.get(provider)?.forEach((consumer) => found.add(consumer)));
  return found;
}
