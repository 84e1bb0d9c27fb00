import { text } from "../../../diagnostics/diagnostic.js";
import { distinctBy } from "../../../distinct-by.js";
import { components } from "../../../graph/data/traversal.js";
import { groupBy } from "../../../group-by.js";
import { stateOf } from "../../read/inspect/effects.js";
import type { InventoryModule, InventoryProvider, InventoryToken } from "../../read/inventory.js";
import type { Place } from "../../read/old-graph.js";
import { type Audited, type Finding, keyOfPlace, listOf, type Remedy, remedy } from "../finding.js";
import { addImport, needsDeferring, seenFrom, shownModule } from "../modules.js";
import { givenTo, hasOwnClassAsToken, literalOf, scopedIn } from "../providers.js";

type Instance = InventoryProvider & { readonly class: Place; readonly token: InventoryToken };

/**
 * DI304. Instances are taken to be meant where they are wired differently, where each has a token of its own that is
 * not the class, or where one entry makes them all, as in a dynamic module.
 */
export function checkBuiltTwice(app: Audited): Finding[] {
  const { idioms, inventory, reach, sources } = app;
  const scoped = scopedIn(inventory);
  const instances = inventory.providers.filter(
    (each): each is Instance =>
      !!each.class && !!each.token && !scoped.has(each) && reach.isBuilt(each) && sources.isOwn(each.class),
  );
  const wirings = wiringsOf(inventory.providers);
  return [...groupBy(instances, (each) => wirings.get(each)).values()].flatMap((alike) => {
    const listed = distinctBy(alike, ({ place, module }) => `${keyOfPlace(place)} ${module?.name}`);
    const conditions = new Set(listed.flatMap(({ condition }) => condition ?? []));
    const together = conditions.size > 1 ? listed.filter(({ condition }) => condition === undefined) : listed;
    const counted = together.filter(({ lifetime }) => !idioms.hasModules || lifetime === "singleton");
    const groups = counted.some(hasOwnClassAsToken) ? [counted] : groupBy(counted, ({ token }) => token.key).values();
    return [...groups].filter((twins) => isAccident(app, twins)).map((twins) => report(app, twins));
  });
}

/** The same number for providers of one class whose needs are served alike, however deep. */
function wiringsOf(providers: readonly InventoryProvider[]): Map<InventoryProvider, number> {
  const wirings = new Map<InventoryProvider, number>();
  const numbers = new Map<unknown, number>();
  const numberOf = (key: unknown) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  const nameOf = (provider: InventoryProvider) =>
    numberOf(
      provider.class ? keyOfPlace(provider.class) : provider.kind === "external" ? provider.token?.key : provider,
    );
  for (const knot of components(providers, givenTo)) {
    // Within a cycle, the class stands for its wiring.
    const keys = knot.map((provider) => [
      nameOf(provider),
      ...givenTo(provider).map((each) => wirings.get(each) ?? nameOf(each)),
    ]);
    knot.forEach((provider, index) => wirings.set(provider, numberOf(keys[index]!.join())));
  }
  return wirings;
}

/** Without modules, a class is often asked for by itself where its registration as a singleton was meant. */
function isAccident({ idioms }: Audited, twins: readonly Instance[]): boolean {
  if (idioms.hasModules) return twins.length > 1;
  return (
    twins.some(({ lifetime }) => lifetime === "singleton") && new Set(twins.map(({ token }) => token.key)).size > 1
  );
}

function report(app: Audited, twins: readonly Instance[]): Finding {
  const { reach, sources } = app;
  const isOneToken = new Set(twins.map(({ token }) => token.key)).size === 1;
  const kept = isOneToken ? keptAmong(twins) : twins.find(hasOwnClassAsToken)!;
  const others = twins.filter((each) => each !== kept);
  const names = [kept, ...others].map(({ module, token }) => (isOneToken ? (module?.name ?? "") : token.label));
  const where = `${isOneToken ? "in" : "under the tokens"} ${listOf([...new Set(names)])}`;
  const times = twins.every(({ lifetime }) => lifetime === "singleton") ? `${twins.length} times` : "more than once";
  const state = stateOf(sources, kept.class);
  const { place, module } = others[0]!;
  return {
    providers: twins,
    alsoAt: [...twins.map((each) => each.place), kept.class],
    diagnostic: {
      code: "DI304",
      place: sources.span(place),
      message: text`${kept.label} is built ${times}, ${where}`,
      path: app.idioms.hasModules ? [...reach.pathToModule(module), kept.label] : [],
      notes: state.length > 0 ? [text`each instance has its own ${listOf(state)}`] : [],
      ...(isOneToken ? sharing(app, kept, others) : aliasing(app, kept, others)),
    },
  };
}

/** The one whose module exports it, or else does not import the others, or else is nearest to the class on the disk. */
function keptAmong(twins: readonly Instance[]): Instance {
  const modules = new Set(twins.map(({ module }) => module));
  const rankOf = ({ module, token, class: declared }: Instance) => {
    const folders = module?.place.file.split("/").slice(0, -1) ?? [];
    const shared = folders.filter((_, index) => declared.file.startsWith(`${folders.slice(0, index + 1).join("/")}/`));
    const isAbove = module?.imports.some((each) => modules.has(each));
    return (module?.exports.has(token.key) ? 1000 : 0) + (isAbove ? 0 : 100) + 2 * shared.length - folders.length;
  };
  return twins.reduce((best, each) => (rankOf(each) > rankOf(best) ? each : best));
}

function aliasing({ idioms, sources }: Audited, kept: Instance, others: readonly Instance[]): Remedy {
  const { token, place } = others.find((each) => each.token.key !== kept.token.key)!;
  const first = kept.lifetime === "singleton" ? "" : `register ${kept.label} itself as the singleton, and `;
  const alias = idioms.alias(literalOf(token) ?? token.label, kept.label);
  return { fix: text`${first}make ${token.label} (${sources.span(place)}) an alias, as with ${alias}` };
}

function sharing(app: Audited, kept: Instance, others: readonly Instance[]): Remedy {
  const { inventory, sources } = app;
  const home = kept.module!;
  const { key, label } = kept.token;
  const modules = others.flatMap(({ module }) => module ?? []);
  const unseeing = modules.filter((module) => !seenFrom(inventory, module).has(home));
  const namesOf = (some: readonly InventoryModule[]) => listOf(some.map(({ name }) => name));
  const from = home.exports.has(key) ? text`keep the ${label} of` : text`export ${label} from`;
  const importing = unseeing.length === modules.length ? "there" : `in ${namesOf(unseeing)}`;
  const fix = text`${from} ${shownModule(app, home)}, ${unseeing.length > 0 ? "" : "and "}take it out of the providers of ${namesOf(modules)}${unseeing.length > 0 ? `, and import ${home.name} ${importing}` : ""}`;
  const isBlocked = (module: InventoryModule) => module.exports.has(key) || needsDeferring(module, home);
  return remedy(sources, fix, (patch) => {
    if (!others.every(hasOwnClassAsToken) || home.isDynamic || modules.some(isBlocked)) return void patch.giveUp();
    if (!home.exports.has(key)) patch.addTo(home.lists, "exports", patch.nameOf(kept.class, home.lists));
    for (const module of modules) patch.removeFrom(module.lists, ["providers"], kept.class);
    for (const module of unseeing) addImport(app, patch, module, home);
  });
}
