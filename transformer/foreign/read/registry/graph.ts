// From the registrations and fetches of a registry to the old graph.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { groupBy } from "../../../group-by.js";
import type { Hook, OldGraph, OldProvider } from "../old-graph.js";
import { decorationsOf, lineageOf } from "../source/classes.js";
import { isNamedFunction } from "../source/codebase.js";
import type { Origin } from "../source/origin.js";
import type { Ask, Reading } from "../source/reading.js";
import { classToken, tokenOf } from "../source/tokens.js";
import { chooseContainer } from "../choose.js";
import { finish, link } from "../link.js";
import { dropSharedConditions, nameModules, placeVariables } from "./arrange.js";
import { type Registration, winnersOf } from "./registration.js";
import type { Registry } from "./registry.js";

export interface Rules {
  /** Whether a token's last registration wins. Otherwise several are an error. */
  readonly lastWins: boolean;
  /** What the container builds for a class that is not registered, if it builds anything. */
  readonly unregistered?: (declaration: TS.ClassDeclaration, container: Origin | undefined) => OldProvider | undefined;
  /** The packages whose decorators have a framework fetch a class from this container. */
  readonly frameworks?: RegExp;
  readonly hooks?: (providers: readonly OldProvider[]) => Hook[];
}

/** `wanted` names the container, if the project makes several. */
export function graphOf(registry: Registry, rules: Rules, wanted: string | undefined): OldGraph {
  const { reading } = registry;
  const made = [...new Set(registry.registrations.flatMap(({ origin }) => origin.root ?? []))];
  const root = chooseContainer(
    made.map((node) => ({ node, name: containerName(node) })),
    wanted,
  )?.node;
  const isOfIt = ({ origin }: { origin: Origin }) => !origin.root || !root || origin.root === root;
  const registrations = registry.registrations.filter(isOfIt);
  dropSharedConditions(registrations);
  nameModules(reading, registrations);
  const variables = placeVariables(registrations, new Set(registry.providers.variables.values()));

  const tokens = new Tokens(reading, registrations, registry.removed.filter(isOfIt), rules);
  const markersOf = (node: TS.Node) =>
    decorationsOf(reading, node).filter((each) => rules.frameworks?.test(each.package ?? ""));
  const marked = reading.codebase.classes.filter((each) => markersOf(each).length > 0);
  const fetched = marked.flatMap((each) => tokens.lookup({ token: classToken(each) }) ?? []);
  // A framework also fetches the tokens that its decorators are given, such as those of middleware.
  const parts = marked.flatMap((each) => [...lineageOf(reading, each).flatMap(({ members }) => members), each]);
  for (const { value } of registry.choices.spread(parts.flatMap(markersOf).flatMap(({ given }) => given))) {
    const token = tokenOf(reading.values, value);
    if (token && registrations.some((each) => each.token.key === token.key)) registry.fetch(value.node, { token });
  }
  const registered = [
    ...new Set([
      ...registrations.map(({ provider }) => provider),
      ...variables.filter(({ eager }) => eager),
      ...fetched,
    ]),
  ];
  const roots = [...new Map(registry.fetches.filter(isOfIt).map(({ key, need }) => [key, need])).values()];
  const isBlind = registry.fetchesAnything || roots.length + fetched.length === 0;
  for (const provider of isBlind ? registered : fetched) {
    // A transient class may stand behind several tokens.
    const target = reading.heldBy(provider) ?? provider;
    if (target.source.kind !== "class" && !(target.source.kind === "inline" && target.source.wraps)) continue;
    target.resolvable = true;
    if (!registered.includes(target)) registered.push(target);
  }

  const linking = { registered, roots, lookup: (ask: Ask) => tokens.lookup(ask) };
  const providers = link(reading, linking);
  const buildsUnregistered = providers.some(
    ({ lifetime, source }) => lifetime === "transient" && source.kind === "class",
  );
  return finish(reading, linking, providers, { hooks: rules.hooks?.(providers) ?? [], buildsUnregistered });
}

class Tokens {
  private readonly byKey: Map<string, Registration[]>;
  private readonly origin: Origin | undefined;
  private readonly answers = new Map<string, OldProvider[] | undefined>();

  constructor(
    private readonly reading: Reading,
    registrations: readonly Registration[],
    private readonly removed: readonly Registration[],
    private readonly rules: Rules,
  ) {
    this.byKey = groupBy(registrations, ({ token }) => token.key);
    const origins = registrations.map(({ origin }) => origin).filter(({ root }) => root);
    // With a child, either container may be the one that is asked.
    this.origin = origins.some(({ isChild }) => isChild) ? undefined : origins[0];
  }

  lookup({ token, many, qualifier = "", ignoresQualifiers, asOf }: Ask): OldProvider[] | undefined {
    const last = token && this.byKey.get(token.key);
    const earlier = asOf ? [...this.removed, ...(last ?? [])].filter(({ provider }) => asOf.includes(provider)) : [];
    const all = earlier.length > 0 ? earlier : last;
    const found = all?.filter((each) => ignoresQualifiers || (each.qualifier ?? qualifier) === qualifier) ?? [];
    if (many && new Set(found.map(({ origin }) => origin.isChild)).size > 1) {
      const text = `The list of ${token?.label} depends on the container that is asked, so the spec does not make it.`;
      return void this.reading.note(found.at(-1)!.node, text);
    }
    if (many && all) return found.length > 0 ? found.map(({ provider }) => provider) : undefined;
    const key = JSON.stringify([
      token?.key,
      all && qualifier,
      all?.map((each) => last?.indexOf(each)),
      all?.map((each) => this.removed.indexOf(each)),
    ]);
    if (!this.answers.has(key)) {
      const implied = !all && token?.class ? this.rules.unregistered?.(token.class, this.origin) : undefined;
      const winners = implied ? [implied] : winnersOf(this.reading, found, this.rules.lastWins);
      for (const { provider } of found) if (!winners.includes(provider)) this.reading.replaced.add(provider);
      this.answers.set(key, winners.length > 0 ? winners : undefined);
    }
    return this.answers.get(key);
  }
}

/** The variable that holds it or, for one that a function makes, the function. */
function containerName(made: TS.Node): string {
  const owner = ts.findAncestor(made, isNamedFunction) ?? ts.findAncestor(made, ts.isVariableDeclaration);
  return ts.getNameOfDeclaration(owner)?.getText() ?? "container";
}
