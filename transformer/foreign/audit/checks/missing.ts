import { type Text, text } from "../../../diagnostics/diagnostic.js";
import { groupBy } from "../../../group-by.js";
import type { InventoryModule, InventoryProvider, InventoryToken } from "../../read/inventory.js";
import type { Place } from "../../read/old-graph.js";
import { type Audited, failure, type Finding, keyOfPlace, listOf, type Remedy, remedy } from "../finding.js";
import { stepOf, type Use, usesIn } from "../uses.js";
import { addEntry, addImport, needsDeferring, seenFrom, shownModule } from "../modules.js";
import { literalOf } from "../providers.js";

/** A module that has the provider. One that the app does not import comes without it. */
interface Holder {
  readonly module: InventoryModule;
  readonly provider?: InventoryProvider;
}

interface Cause extends Remedy {
  readonly why?: Text;
}

/** DI301. The needs that one change would serve are reported once. */
export function checkMissing(app: Audited): Finding[] {
  const { inventory, reach } = app;
  const missing = usesIn(inventory).filter(({ need }) => need.gets.kind === "missing");
  if (missing.length === 0) return [];
  const byKey = groupBy(inventory.providers, ({ token }) => token?.key);
  const byLabel = groupBy(inventory.providers, ({ token }) => token?.label);
  const byClass = groupBy(inventory.providers, (provider) => provider.class && provider.label);
  return [...groupBy(missing, (use) => moduleOf(app, use))].flatMap(([module, inModule]) => {
    const alike = groupBy(inModule, (use) => JSON.stringify([use.need.token?.key, reach.doubtAbout(use)]));
    return [...alike.values()].map((uses) => {
      const token = uses[0]!.need.token ?? { key: "", label: uses[0]!.need.name };
      const similar = new Set([...(byLabel.get(token.label) ?? []), ...(byClass.get(token.label) ?? [])]);
      const holders = module ? holdersOf(app, token, byKey.get(token.key) ?? [], module) : [];
      const cause = module && holders.length > 0 ? hidden(app, token, module, holders) : absent(app, token, module);
      const near = holders.length > 0 ? [] : [...similar].slice(0, 3).map((each) => nearMiss(app, token, each));
      return report(app, uses, token, cause, near);
    });
  });
}

function moduleOf({ idioms, inventory }: Audited, { need, consumer }: Use): InventoryModule | undefined {
  return idioms.hasModules ? (consumer?.module ?? need.module ?? inventory.modules[0]) : undefined;
}

function report(app: Audited, uses: readonly Use[], token: InventoryToken, cause: Cause, near: Text[]): Finding {
  const { inventory, reach, sources } = app;
  const [use, ...others] = uses as [Use, ...Use[]];
  const { why, ...fix } = cause;
  const module = moduleOf(app, use);
  const message = text`nothing provides ${token.label}${module ? ` in ${module.name}` : ""}, needed by ${stepOf(inventory, use)}`;
  const also = others.length > 0 ? [text`also needed by ${listOf(others.map((each) => stepOf(inventory, each)))}`] : [];
  return {
    providers: uses.flatMap(({ consumer }) => consumer ?? []),
    diagnostic: {
      code: "DI301",
      place: sources.span(use.need.place),
      ...failure(message, reach.doubtAbout(use)),
      path: reach.pathTo(use),
      notes: [...(why ? [why] : []), ...near, ...also],
      ...fix,
    },
  };
}

function holdersOf(
  { inventory }: Audited,
  token: InventoryToken,
  providers: readonly InventoryProvider[],
  asking: InventoryModule,
): Holder[] {
  const inside = providers.flatMap((provider) => (provider.module ? [{ module: provider.module, provider }] : []));
  // The bare class of a dynamic module would lack what its call gives it.
  const isInside = ({ module }: Holder) => inside.some((each) => isOfOneClass(each.module, module));
  const outside = inventory.outside?.filter((each) => each.provides.has(token.key) && !isInside(each)) ?? [];
  return [...inside, ...outside].filter(({ module }) => module !== asking);
}

/** Some module has it. The holder that takes the least change is the one to name. */
function hidden(app: Audited, token: InventoryToken, module: InventoryModule, holders: readonly Holder[]): Cause {
  const { inventory, sources } = app;
  if (!module.isDynamic && holders.some((each) => each.module.isDynamic && isOfOneClass(each.module, module)))
    return bare(app, token, module);
  const seen = seenFrom(inventory, module);
  const cost = ({ module: each }: Holder) =>
    (each.exports.has(token.key) ? 0 : each.lists ? 2 : 20) +
    (seen.has(each) ? 0 : 3 + (needsDeferring(module, each) ? 4 : 0) + (each.isDynamic ? 1 : 0));
  // One that takes none serves the need on the other side of a condition.
  const [best] = holders.filter((each) => cost(each) > 0).sort((one, other) => cost(one) - cost(other));
  if (!best) return absent(app, token, module);
  const { module: home, provider } = best;
  const [exports, isSeen] = [home.exports.has(token.key), seen.has(home)];

  // Where a condition chooses between modules, importing one of them outright would be wrong on the other side.
  const sides = holders.filter((each) => each.provider?.condition !== undefined && cost(each) === cost(best));
  const choice = [...new Set(sides.map((each) => each.module.name))];
  if (exports && !isSeen && choice.length > 1 && sides.includes(best))
    return {
      why: text`${listOf(choice)} export ${token.label} under different conditions, and ${module.name} imports none of them`,
      fix: text`add ${choice.join(" or ")} to the imports of ${shownModule(app, module)}, chosen as it is elsewhere`,
    };
  const passer = home.isDynamic ? [...seen].find(({ imports, lists }) => lists && imports.includes(home)) : undefined;
  const lacks = [
    ...(exports ? [] : ["does not export it"]),
    ...(isSeen ? [] : [`${module.name} does not import ${home.name}`]),
  ];
  const rivals = new Set(holders.map((each) => each.module.name).filter((name) => name !== home.name));
  const others = rivals.size > 0 && !isSeen ? `; it is also in ${listOf([...rivals])}` : "";
  const entry = needsDeferring(module, home) ? `forwardRef(() => ${home.name})` : home.name;
  const importing = passer
    ? text`add ${home.name} to the exports of ${shownModule(app, passer)}`
    : home.isDynamic
      ? text`add the call that makes ${home.name} with ${token.label} to the imports of ${shownModule(app, module)}`
      : text`add ${entry} to the imports of ${shownModule(app, module)}`;
  const exporting = text`add ${token.label} to the exports of ${shownModule(app, home)}`;
  const fix = isSeen ? exporting : exports ? importing : text`${exporting}, and ${importing}`;
  return {
    why: text`${home.name} ${exports ? "exports" : "has"} ${token.label}, but ${lacks.join(", and ")}${others}`,
    ...remedy(sources, fix, (patch) => {
      const written = (where: Place | undefined) =>
        (provider && patch.tokenOfEntry(provider.place, where)) ?? literalOf(token) ?? patch.nameOf(token.class, where);
      if (!exports) addEntry(patch, home, "exports", written);
      if (isSeen) return;
      if (passer) addEntry(patch, passer, "exports", (where) => patch.nameOf(home.place, where));
      else if (home.isDynamic) patch.giveUp();
      else addImport(app, patch, module, home);
    }),
  };
}

/** A call such as `forRoot(…)` provides it, and the module is also imported without one. */
function bare(app: Audited, token: InventoryToken, module: InventoryModule): Cause {
  const importer = app.inventory.modules.find(({ imports }) => imports.includes(module)) ?? module;
  return {
    why: text`${module.name} has ${token.label} only where a call makes it, and ${importer.name} imports the bare class`,
    fix: text`replace ${module.name} with such a call in the imports of ${shownModule(app, importer)}`,
  };
}

function isOfOneClass(one: InventoryModule, other: InventoryModule): boolean {
  return keyOfPlace(one.place) === keyOfPlace(other.place);
}

/** No module has it. */
function absent(app: Audited, token: InventoryToken, module: InventoryModule | undefined): Cause {
  const { idioms, sources } = app;
  const isClass = token.class !== undefined && sources.canBuild(token.class);
  const written = literalOf(token) ?? token.label;
  const entry = idioms.register(written, isClass);
  if (!module) return { fix: text`register it, as with ${entry}` };
  const where = shownModule(app, module);
  const isOwn = token.class ? sources.isOwn(token.class) : !token.key.includes("(") || token.key.startsWith("Symbol");
  if (!isOwn) return { fix: text`add the package's module that provides ${token.label} to the imports of ${where}` };
  // A class that is declared below its module is not there yet when the decorator runs.
  const isBelow = token.class?.file === module.place.file && token.class.line > module.place.line;
  const adding = text`add ${entry} to the providers of ${where}`;
  if (isBelow) return { fix: text`declare ${token.label} above ${module.name}, and ${adding}` };
  return remedy(sources, adding, (patch) =>
    addEntry(patch, module, "providers", (where) => (isClass ? patch.nameOf(token.class, where) : patch.giveUp())),
  );
}

function nearMiss(
  { sources }: Audited,
  token: InventoryToken,
  { token: other, label, place, condition }: InventoryProvider,
): Text {
  const where = sources.span(place);
  if (other?.key === token.key && condition !== undefined) return text`it is registered (${where}) if ${condition}`;
  if (other?.key === token.key) return text`${label} (${where}) has that token, but does not serve this need`;
  if (other?.label === token.label)
    return text`another token is also called ${token.label}, and has a provider (${where})`;
  return other
    ? text`${label} is registered, but under the token ${other.label} (${where})`
    : text`${label} is listed (${where}), but not as a provider`;
}
