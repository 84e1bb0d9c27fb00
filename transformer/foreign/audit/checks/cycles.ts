import { text } from "../../../diagnostics/diagnostic.js";
import { joinSteps } from "../../../diagnostics/render.js";
import { components } from "../../../graph/data/traversal.js";
import type { InventoryNeed, InventoryProvider } from "../../read/inventory.js";
import { defer } from "../deferring.js";
import { type Audited, failure, type Finding, listOf, type Remedy, remedy } from "../finding.js";
import { stepOf } from "../uses.js";
import { deferred } from "../idioms.js";
import { doubtOfAnswer } from "../reach.js";

interface Link {
  readonly consumer: InventoryProvider;
  readonly need: InventoryNeed;
  readonly to: InventoryProvider;
}

type Links = (provider: InventoryProvider) => Link[];

const allLinks: Links = (consumer) =>
  consumer.needs
    .filter(({ isDeferred, breaksCycles, gets }) => !isDeferred && !breaksCycles && gets.kind === "providers")
    .flatMap((need) => need.gets.providers.map((to) => ({ consumer, need, to })));

/** DI302. One cycle is reported for each knot of them, and a sure one before any that depends on a condition. */
export function checkCycles(app: Audited): Finding[] {
  const { providers } = app.inventory;
  const sureLinks: Links = (provider) => allLinks(provider).filter((link) => doubtOf(app, link) === undefined);
  const sure = cyclesAmong(providers, sureLinks);
  const known = new Set(sure.flat().map(({ consumer }) => consumer));
  const rest = providers.filter((provider) => !known.has(provider));
  const doubtful = cyclesAmong(rest, (provider) => allLinks(provider).filter(({ to }) => !known.has(to)));
  return [...sure, ...doubtful].map((cycle) => report(app, cycle));
}

function doubtOf({ inventory, reach }: Audited, link: Link): string | undefined {
  const unasked = link.consumer.isIdle ? `something asks for ${link.consumer.label}` : undefined;
  return reach.doubtAbout(link) ?? link.to.condition ?? doubtOfAnswer(inventory, link, link.to) ?? unasked;
}

function cyclesAmong(providers: readonly InventoryProvider[], linksOf: Links): Link[][] {
  return components(providers, (provider) => linksOf(provider).map(({ to }) => to)).flatMap((knot) => {
    const among = new Set(knot);
    const cycle = shortestCycle(knot.at(-1)!, (provider) => linksOf(provider).filter(({ to }) => among.has(to)));
    return cycle.length > 0 ? [cycle] : [];
  });
}

function shortestCycle(start: InventoryProvider, linksOf: Links): Link[] {
  const arrivals = new Map<InventoryProvider, Link>();
  for (const link of linksOf(start)) if (!arrivals.has(link.to)) arrivals.set(link.to, link);
  for (const provider of arrivals.keys()) {
    if (arrivals.has(start)) break;
    for (const link of linksOf(provider)) if (!arrivals.has(link.to)) arrivals.set(link.to, link);
  }
  const cycle: Link[] = [];
  for (let link = arrivals.get(start); link; link = link.consumer === start ? undefined : arrivals.get(link.consumer))
    cycle.push(link);
  return cycle.reverse();
}

function report(app: Audited, found: readonly Link[]): Finding {
  const { inventory, reach, sources } = app;
  // It starts where the path from a root comes in.
  const lengths = found.map((link) => reach.pathTo(link).length);
  const first = lengths.indexOf(lengths.reduce((least, each) => Math.min(least, each)));
  const cycle = [...found.slice(first), ...found.slice(0, first)];
  const members = cycle.map(({ consumer }) => consumer);
  const doubt = cycle.map((link) => doubtOf(app, link)).find((each) => each !== undefined);
  return {
    providers: members,
    diagnostic: {
      code: "DI302",
      place: sources.span(closing(cycle).need.place),
      ...failure(text`cycle: ${joinSteps([...members, members[0]!].map(({ label }) => label))}`, doubt),
      path: [...reach.pathTo(cycle[0]!).slice(0, -1), ...cycle.map((link) => stepOf(inventory, link))],
      ...remedyFor(app, cycle),
    },
  };
}

/** The link to take out. An alias is nothing without its target, so it is the last of any other kind. */
function closing(cycle: readonly Link[]): Link {
  return cycle.findLast(({ consumer }) => consumer.kind !== "alias") ?? cycle.at(-1)!;
}

function remedyFor(app: Audited, cycle: readonly Link[]): Remedy {
  const { idioms, inventory, sources } = app;
  const { deferral, inject, hasModules } = idioms;
  const last = closing(cycle);
  const canDefer = ({ consumer, need, to }: Link) =>
    consumer.kind === "class" && to.kind === "class" && (hasModules || need.token?.class !== undefined);
  // Nest hands out an instance before it is built, which it can do only for a singleton of a class.
  const isResolvable = !hasModules || cycle.every((link) => canDefer(link) && link.consumer.lifetime === "singleton");
  const links = hasModules ? cycle : cycle.filter(canDefer).slice(-1);
  if (!deferral?.breaksCycles || !inject || !isResolvable || links.length === 0) {
    const step = stepOf(inventory, last);
    return {
      fix: text`remove the need ${step}: move what ${last.consumer.label} uses of ${last.to.label} to a provider of its own`,
    };
  }
  const example = `@${inject[1]}(${deferred(deferral, links.length > 1 ? "…" : (links[0]!.need.token?.label ?? "…"))})`;
  const fix = text`write ${example} on ${listOf(links.map((link) => stepOf(inventory, link)))}, or move the shared part out`;
  return remedy(sources, fix, (patch) => links.forEach(({ need }) => defer(app, patch, need)));
}
