import { type Text, text } from "../../diagnostics/diagnostic.js";
import { quote } from "../data/code.js";
import { wordingOf } from "../data/needs.js";
import type { Node, Supply } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { findSupplies } from "../data/supplies.js";
import { reaching } from "../data/traversal.js";
import { anyKey, withAnyArguments } from "../data/types.js";
import { addTo } from "../fixes/changes.js";
import { inputNameFor } from "../fixes/inputs.js";
import { snippet, sourceOf, typeOf } from "../fixes/snippets.js";
import { looksLikeTestDouble } from "../fixes/test-doubles.js";
import { type Evidence, type Guess, modifyNode, type NodeUse, visibleTo } from "./guess.js";

/** DI206. */
export function doubtfulAutowiring(evidence: Evidence): Guess[] {
  const { nodes, scopes, catalog, spec } = evidence;
  const isTestSpec = looksLikeTestDouble(spec.place, catalog);
  const ofScope = nodes.filter(
    (node) => node.owner.parent && (node.lifetime === "scoped" || node.supplies.some(isOwnersOwn)),
  );
  const needingScope =
    scopes.length > 1 ? reaching(ofScope, nodes, ({ edges }) => edges.map(({ to }) => to)) : new Set();
  const unlisted = nodes.filter(({ provider, source }) => !provider && source.construction.kind === "new");
  return [
    ...unlisted.flatMap(
      (node) =>
        (isTestSpec ? undefined : testDouble(node, evidence)) ??
        unsetFields(node, evidence) ??
        besideInstantiations(node, evidence) ??
        (needingScope.has(node) ? undefined : statePerScope(node, evidence)) ??
        [],
    ),
    ...nodes.flatMap((node) => unknownBase(node, evidence) ?? []),
    ...evidence.matched.flatMap((use) => bareFactory(use, evidence) ?? []),
  ];
}

function isOwnersOwn(supply: Supply): boolean {
  return findSupplies([supply], "signal").length + findSupplies([supply], "opener").length > 0;
}

/** A guess about the class itself, which listing it settles. */
function about(node: Node, evidence: Evidence, message: Text, meant: string, other: Guess["other"]): Guess {
  return { code: "DI206", consumer: node, message, taken: { meant, line: modifyNode(node, "", evidence) }, other };
}

function askedAs({ reachedBy, source }: Node): string {
  return reachedBy ? wordingOf(reachedBy.supply.need) : source.label;
}

function testDouble(node: Node, evidence: Evidence): Guess | undefined {
  const { catalog, levels } = evidence;
  const { label, place } = node.source;
  if (!looksLikeTestDouble(place, catalog)) return undefined;
  const type = askedAs(node);
  return about(
    node,
    evidence,
    text`${label} is auto-wired as ${type}, though its path makes it look like a test double`,
    "it is the real one",
    {
      meant: "it is for tests",
      line: addTo(`singleton((): ${type} => …)`, levels.container.scope),
    },
  );
}

function unsetFields(node: Node, evidence: Evidence): Guess | undefined {
  const { catalog, levels } = evidence;
  const { source, owner, args } = node;
  const fields = args ? [] : catalog.traitsOf(source).unsetFields;
  if (fields.length === 0) return undefined;
  const { reachedBy } = node;
  const name = reachedBy ? inputNameFor(reachedBy.supply.need, reachedBy.from, levels) : source.label;
  return about(
    node,
    evidence,
    text`${source.label} is auto-wired, and nothing sets its ${fields.join(", ")}`,
    "it is filled in later",
    {
      meant: "it is data",
      line: addTo(snippet`input<${typeOf(source.type)}>(${quote(name)})`, owner),
    },
  );
}

function besideInstantiations(node: Node, evidence: Evidence): Guess | undefined {
  const { levels } = evidence;
  const { source, reachedBy } = node;
  const need = reachedBy?.supply.need;
  if (!reachedBy || !need || (!need.anyArguments && !need.type.typeArguments.includes(anyKey))) return undefined;
  const open = withAnyArguments(need.type);
  const listed = visibleTo(reachedBy.from, levels).flatMap((level) => levels.index(level).matching(open));
  if (listed.length === 0) return undefined;
  const labels = listed.map(({ label }) => label).join(" and ");
  return about(
    node,
    evidence,
    text`a new ${source.label} is auto-wired for ${describeNeed(reachedBy.from, need)}, though the spec lists ${labels}`,
    "it needs one of its own",
    {
      meant: "it should get a listed one",
      line: text`write that one as the type of ${need.name} (${need.place})`,
    },
  );
}

function statePerScope(node: Node, evidence: Evidence): Guess | undefined {
  const { catalog, levels } = evidence;
  const { source, owner, lifetime } = node;
  const state = owner.parent && lifetime === "unlisted" ? catalog.traitsOf(source).state : undefined;
  if (state === undefined) return undefined;
  const message = text`${source.label} is built anew for each ${owner.name} scope, so what it keeps in ${state} is lost each time`;
  return about(node, evidence, message, "each scope is to have its own", {
    meant: "they should share one",
    line: addTo(snippet`singleton(${sourceOf(source)})`, levels.container.scope),
  });
}

function unknownBase(node: Node, { catalog }: Evidence): Guess | undefined {
  const { label } = node.source;
  const base = catalog.traitsOf(node.source).unknownBase;
  if (!base) return undefined;
  return {
    code: "DI206",
    consumer: node,
    place: base.place,
    message: text`${label} is built with no arguments, since the type of its base, ${base.label}, is any`,
    taken: { meant: "the base takes none" },
    other: { meant: "it takes some", line: text`give ${label} a constructor that takes them and passes them to super` },
  };
}

function bareFactory({ consumer, slot, supply: { node }, within }: NodeUse, evidence: Evidence): Guess | undefined {
  const { levels } = evidence;
  const factory = within.at(-1);
  if (factory?.kind !== "factory" || factory.need.type.file === undefined) return undefined;
  if (node.provider || node.edges.length > 0) return undefined;
  const type = wordingOf(factory.need);
  const { label } = node.source;
  return {
    code: "DI206",
    consumer,
    need: slot,
    about: [node.source],
    message: text`nothing provides ${type}, so ${describeNeed(consumer, slot)} gets a function that only calls new ${label}(…)`,
    taken: { meant: "it is such a factory", line: modifyNode(node, "", evidence) },
    other: { meant: "it is a service", line: addTo(`singleton((): ${type} => …)`, levels.container.scope) },
  };
}
