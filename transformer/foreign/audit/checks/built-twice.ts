import { text } from "../../../diagnostics/diagnostic.js";
import { distinctBy } from "../../../distinct-by.js";
import { groupBy } from "../../../group-by.js";
import type { InventoryModule, InventoryProvider } from "../../read/inventory.js";
import { type Audited, type Finding, keyOfPlace, listOf, type Remedy, remedy } from "../finding.js";
import { addImport, needsDeferring, seenFrom, shownModule } from "../modules.js";

type Twins = readonly [InventoryProvider, ...InventoryProvider[]];

/**
 * DI304. Instances are taken to be meant where they are wired differently, where each has a token of its own that is
 * not the class, or where one entry of a dynamic module makes them all.
 */
export function checkBuiltTwice(app: Audited): Finding[] {
  const { inventory, reach } = app;
  const classes = inventory.providers.filter(
    (each) => each.class && each.token && !each.isEntry && reach.isBuilt(each),
  );
  const ids = new Map(inventory.providers.map((provider, index) => [provider, index]));
  const identityOf = (provider: InventoryProvider) =>
    provider.class
      ? keyOfPlace(provider.class)
      : provider.kind === "external"
        ? provider.token?.key
        : ids.get(provider);
  const wiringOf = (provider: InventoryProvider) =>
    JSON.stringify([identityOf(provider), provider.needs.map(({ gets }) => gets.providers.map(identityOf))]);
  return [...groupBy(classes, wiringOf).values()].flatMap((alike) => {
    const listed = distinctBy(alike, ({ place, module }) =>
      module?.isDynamic ? keyOfPlace(place) : `${keyOfPlace(place)} ${module?.name}`,
    );
    const sure = listed.filter(
      (each) => listed.every(({ condition }) => [undefined, each.condition].includes(condition)) || !each.condition,
    );
    const byItself = sure.some(isOwnToken);
    const groups = byItself
      ? [sure]
      : app.idioms.hasModules
        ? [...groupBy(sure, ({ token }) => token!.key).values()]
        : [];
    return groups.filter((twins) => isAccident(app, twins)).map((twins) => report(app, twins as unknown as Twins));
  });
}

function isOwnToken({ token, class: declared }: InventoryProvider): boolean {
  return !!token?.class && !!declared && keyOfPlace(token.class) === keyOfPlace(declared);
}

/** Without modules, a class is often asked for by itself where its registration as a singleton was meant. */
function isAccident({ idioms }: Audited, twins: readonly InventoryProvider[]): boolean {
  const singletons = twins.filter(({ lifetime }) => lifetime === "singleton").length;
  if (idioms.hasModules) return singletons > 1;
  return singletons > 0 && new Set(twins.map(({ token }) => token?.key)).size > 1;
}

function report(app: Audited, twins: Twins): Finding {
  const { idioms, reach, sources } = app;
  const isOneToken = twins.every(({ token }) => token?.key === twins[0].token?.key);
  const kept = isOneToken ? keptAmong(app, twins) : (twins.find(isOwnToken) ?? twins[0]);
  const others = twins.filter((each) => each !== kept) as unknown as Twins;
  const nameOf = ({ module, token }: InventoryProvider) => (isOneToken ? module?.name : token?.label) ?? "";
  const where = `${isOneToken ? "in" : "under the tokens"} ${listOf([kept, ...others].map(nameOf))}`;
  const times = twins.every(({ lifetime }) => lifetime === "singleton") ? `${twins.length} times` : "more than once";
  const { token } = others.find((each) => each.token?.key !== kept.token?.key) ?? kept;
  const alias = idioms.alias(
    token?.key === JSON.stringify(token?.label) ? token.key : (token?.label ?? ""),
    kept.label,
  );
  const asSingleton = kept.lifetime === "singleton" ? "" : `register ${kept.label} itself as the singleton, and `;
  return {
    providers: twins,
    alsoAt: [...twins.map(({ place }) => place), kept.class!],
    diagnostic: {
      code: "DI304",
      place: sources.span(others[0].place),
      message: text`${kept.label} is built ${times}, ${where}`,
      path: [...reach.pathToModule(others[0].module), kept.label],
      notes: [text`the instance to keep is registered at ${sources.span(kept.place)}`],
      ...(isOneToken
        ? sharing(app, kept, others)
        : { fix: text`${asSingleton}make the other token an alias, as with ${alias}` }),
    },
  };
}

/** The one whose module exports it, or else is nearest to the class in the tree of folders. */
function keptAmong(app: Audited, twins: Twins): InventoryProvider {
  const score = ({ module, token, class: declared }: InventoryProvider) => {
    if (!module) return 0;
    const [own, other] = [module.place.file.split("/"), declared!.file.split("/")];
    const shared = own
      .slice(0, -1)
      .filter((_, index) => own.slice(0, index + 1).join() === other.slice(0, index + 1).join());
    const isAbove =
      twins.length < 20 &&
      twins.some((each) => each.module && each.module !== module && needsDeferring(each.module, module));
    return (module.exports.has(token!.key) ? 1000 : 0) + (isAbove ? 0 : 100) + shared.length - own.length / 100;
  };
  return app.idioms.hasModules ? twins.reduce((best, each) => (score(each) > score(best) ? each : best)) : twins[0];
}

function sharing(app: Audited, kept: InventoryProvider, others: Twins): Remedy {
  const { inventory, sources } = app;
  const home = kept.module!;
  const { key, label } = kept.token!;
  const modules = others.flatMap(({ module }) => module ?? []);
  const names = listOf(modules.map(({ name }) => name));
  const exporting = home.exports.has(key) ? [] : text`export ${label} from ${shownModule(app, home)}, `;
  const fix = text`${exporting}take it out of the providers of ${names}, and import ${home.name} there`;
  const isBlocked = (module: InventoryModule) => module.exports.has(key) || needsDeferring(module, home);
  return remedy(sources, fix, (patch) => {
    if (!others.every(isOwnToken) || home.isDynamic || modules.some(isBlocked)) return patch.giveUp();
    if (!home.exports.has(key)) patch.addTo(home.lists, "exports", patch.nameOf(kept.class, home.lists));
    for (const module of modules) {
      patch.removeFrom(module.lists, ["providers"], kept.class!);
      if (!seenFrom(inventory, module).has(home)) addImport(app, patch, module, home);
    }
    return undefined;
  });
}
