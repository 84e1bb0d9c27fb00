import { text } from "../../../diagnostics/diagnostic.js";
import { groupBy } from "../../../group-by.js";
import { mayActByItself } from "../../read/inspect/effects.js";
import type { InventoryProvider } from "../../read/inventory.js";
import { type Audited, type Finding, keyOfPlace, remedy } from "../finding.js";
import { usesIn } from "../uses.js";
import { shownModule } from "../modules.js";

/** DI306. What only an unused provider needs is not reported until that one has gone. */
export function checkUnused(app: Audited): Finding[] {
  const { inventory } = app;
  const needs = usesIn(inventory).map(({ need }) => need);
  // A need whose token is not known may be the one that was meant to get it.
  if (inventory.fetchesAnything || needs.some(({ token, gets }) => !token && gets.kind !== "providers")) return [];
  const asked = new Set(needs.map(({ token }) => token?.key));
  // One entry stands for several providers where its module is made more than once.
  const given = new Set(needs.flatMap(({ gets }) => gets.providers));
  // Nest builds a guard or a pipe for its users, whether or not it is a provider too.
  const entries = new Set(
    inventory.providers.flatMap((each) => (each.isEntry && each.class ? keyOfPlace(each.class) : [])),
  );
  const byEntry = groupBy(inventory.providers, ({ place, token }) => `${keyOfPlace(place)} ${token?.key}`);
  return [...byEntry.values()].flatMap((alike) => {
    const provider = alike[0]!;
    const { token, isEntry, kind } = provider;
    if (!token || isEntry || kind === "external" || asked.has(token.key) || alike.some((each) => given.has(each)))
      return [];
    const isCalled = provider.class && entries.has(keyOfPlace(provider.class));
    return isCalled || mayBeMeant(app, provider) ? [] : [report(app, provider)];
  });
}

function mayBeMeant({ sources }: Audited, provider: InventoryProvider): boolean {
  const { token, kind, isBuiltUnasked, place } = provider;
  // Other apps may use what a package of the workspace registers.
  if (!sources.isOfThisPackage(place)) return true;
  // A package may ask for a token of its own.
  if ((token?.class && !sources.isOwn(token.class)) || sources.providesForPackage(place)) return true;
  if (!isBuiltUnasked) return false;
  return provider.class ? mayActByItself(sources, provider.class) : kind === "factory";
}

function report(app: Audited, provider: InventoryProvider): Finding {
  const { idioms, reach, sources } = app;
  const { label, place, module, token, class: declared } = provider;
  const lists = module?.exports.has(token!.key) ? (["providers", "exports"] as const) : (["providers"] as const);
  const fix =
    idioms.hasModules && module
      ? remedy(sources, text`take it out of the ${lists.join(" and ")} of ${shownModule(app, module)}`, (patch) =>
          declared ? patch.removeFrom(module.lists, lists, declared) : patch.giveUp(),
        )
      : { fix: text`remove its registration` };
  return {
    providers: [provider],
    alsoAt: declared ? [declared] : [],
    diagnostic: {
      code: "DI306",
      place: sources.span(place),
      message: text`nothing uses ${label}${token!.label === label ? "" : `, which is registered as ${token!.label}`}`,
      path: idioms.hasModules ? [...reach.pathToModule(module), label] : [],
      ...fix,
    },
  };
}
