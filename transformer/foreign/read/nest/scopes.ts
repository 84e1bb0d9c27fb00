// Where Nest's transients differ from di-gen's.
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import type { OldProvider } from "../old-graph.js";
import { descendants, wrapped } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import type { Container } from "./container.js";
import { type Binding, type Dependency, labelOf } from "./model.js";
import { getsInquirer } from "./recipes.js";

/** Nest builds a transient once for each consumer, however often that asks. Returns the instances which that takes. */
export function shareTransients(reading: Reading, consumer: OldProvider): OldProvider[] {
  const { label, lifetime, module, when } = consumer;
  const asked = consumer.needs.flatMap((need) => need.providers.map((provider) => ({ need, provider })));
  return [...groupBy(asked, ({ provider }) => provider)].flatMap(([provider, uses]) => {
    const needs = uses.map(({ need }) => need);
    if (provider.lifetime !== "transient" || !needs[1]) return [];
    if (
      lifetime === "transient" ||
      needs.some(({ providers }) => providers[1]) ||
      provider.needs.some((need) => need.getsConsumer)
    ) {
      reading.unread(
        needs[1].place,
        `${label} got one ${provider.label} for all its needs of it, and the spec gives one for each.`,
        needs,
      );
      return [];
    }
    const sides = [
      ...when,
      ...provider.when.filter((side) => !when.some(({ condition }) => condition === side.condition)),
    ];
    const own = {
      ...provider,
      lifetime,
      module,
      when: sides,
      resolvable: false,
      needs: provider.needs.map((need) => ({ ...need })),
    };
    for (const need of needs) need.providers = [own];
    reading.replaced.add(provider);
    return [own, ...shareTransients(reading, own)];
  });
}

/** Says of each dependency of a transient why the spec may give it something else than Nest did, if it may. */
export function doubtsAboutTransients(
  container: Container,
): (consumer: Binding, dependency: Dependency) => string | undefined {
  const { answers, perRequest, context } = container;
  const behindAliases = (binding: Binding, depth = 0): readonly Binding[] =>
    binding.recipe.kind === "alias" && context.release.seesThroughAliases && depth < 20
      ? [...answers.get(binding)!.values()].flatMap(({ bindings }) =>
          bindings.flatMap((each) => behindAliases(each, depth + 1)),
        )
      : [binding];
  const edges = [...answers].flatMap(([consumer, own]) =>
    [...own].flatMap(([dependency, { bindings }]) =>
      consumer.recipe.kind === "alias" && context.release.seesThroughAliases
        ? []
        : bindings.flatMap((each) => behindAliases(each)).map((given) => ({ consumer, dependency, given })),
    ),
  );
  const isTransient = ({ lifetime, recipe }: Binding) => lifetime === "transient" && recipe.kind !== "external";
  const users = groupBy(
    edges.filter(({ given }) => isTransient(given)),
    ({ given }) => given,
  );
  const forRequests = new Set(perRequest);
  const used = groupBy(edges, ({ consumer }) => consumer);
  for (const each of forRequests)
    for (const { given } of used.get(each) ?? []) if (isTransient(given)) forRequests.add(given);

  return (consumer, dependency) => {
    const label = labelOf(consumer);
    const above = users.get(consumer) ?? [];
    if (dependency.token?.text === "INQUIRER") {
      if (!getsInquirer(consumer, dependency))
        return `What INQUIRER is for ${label}, which is no transient class, depends on what is built first.`;
      if (
        above.some(
          (each) =>
            each.consumer.recipe.kind !== "class" || isTransient(each.consumer) || forRequests.has(each.consumer),
        )
      )
        return `${label} is given the name of its consumer, which Nest's INQUIRER is only for a class that is built once.`;
      return readsOnlyTheName(container, consumer, dependency)
        ? undefined
        : `${label} uses more of its INQUIRER than the name of its class, which is all that consumer() gives.`;
    }
    const inner =
      isTransient(consumer) &&
      used.get(consumer)?.find((each) => each.dependency === dependency && isTransient(each.given));
    if (!inner || (context.release.nestsTransients && !forRequests.has(consumer))) return undefined;
    const mayBeShared = users.get(inner.given)!.length > 1 || above.some((each) => isTransient(each.consumer));
    return mayBeShared
      ? `Nest may give ${label} the same ${labelOf(inner.given)} as something else, since both are transient.`
      : undefined;
  };
}

function readsOnlyTheName(
  { context: { source } }: Container,
  { recipe }: Binding,
  { node, name }: Dependency,
): boolean {
  const classes = recipe.kind === "class" ? source.lineageOf(recipe.value).classes : [];
  const isKept = !ts.isParameter(node.parent) || ts.isParameterPropertyDeclaration(node.parent, node.parent.parent);
  const members = (isKept ? classes : [])
    .flatMap((each) => descendants(each.node, ts.isPropertyAccessExpression))
    .filter((each) => each.name.text === name);
  const variables = ts.isParameter(node.parent) ? source.codebase.referencesTo(node.parent) : [];
  const uses = [
    ...members,
    ...variables.filter((each) => !ts.isPropertyAccessExpression(each.parent) || each.parent.name !== each),
  ];
  return uses.every((use) => {
    const inner = wrapped(use).parent;
    const outer = wrapped(inner).parent;
    return (
      ts.isPropertyAccessExpression(inner) &&
      inner.name.text === "constructor" &&
      ts.isPropertyAccessExpression(outer) &&
      outer.name.text === "name"
    );
  });
}
