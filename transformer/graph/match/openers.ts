import { text } from "../../diagnostics/diagnostic.js";
import type { Need, Shape } from "../data/needs.js";
import { describeNeed } from "../data/paths.js";
import { fits, fitsIfNullish, fullLabel } from "../data/serving.js";
import { describeScope, isWithin, type Scope, type Supply } from "../data/nodes.js";
import { ambiguous } from "./faults/ambiguous.js";
import { captive } from "./faults/captive.js";
import { fail, type Search } from "./search.js";

type Opener = Extract<Shape, { kind: "opener" }>;

/** The opener of the scope with exactly those roots, or else of the one scope that has them among others. */
export function openerOf(need: Need, shape: Opener, search: Search): Supply {
  const having = search.levels.scopes.filter((scope) => scope.parent && hasRoots(scope, shape, search));
  const exact = having.filter((scope) => scope.roots.length === shape.roots.length);
  const best = exact.length > 0 ? exact : having;
  const reachable = best.filter(({ parent }) => parent && isWithin(search.owner, parent));
  const fitting = reachable.filter((scope) => !lackedInput(scope, shape, search));
  const scope = fitting[0] ?? reachable[0] ?? best[0];
  if (!scope?.parent) return noScope(need, shape, search);
  if (fitting.length > 1) {
    const scopes = fitting.map((each) => ({ label: describeScope(each), place: each.place }));
    return ambiguous(need, "scopes have those roots", scopes, text`give the scopes different roots`, search);
  }
  if (reachable.length === 0) {
    return captive(need, { label: `the opener of ${describeScope(scope)}`, place: scope.place }, scope.parent, search);
  }
  const unsure = unsureRoot(scope, shape);
  if (unsure) {
    return fail(need, search, () => ({
      code: "DI001",
      message: text`${describeNeed(search.consumer, need)} counts on the root ${unsure.name}, which ${describeScope(scope)} has as ${fullLabel(unsure.type)} (${unsure.place})`,
      fix: text`give ${unsure.name} the same type in both`,
    }));
  }
  const lacked = lackedInput(scope, shape, search);
  if (!lacked) return { kind: "opener", need, scope, async: shape.async, closesSync: shape.closesSync };
  return fail(need, search, () => ({
    code: "DI001",
    message: text`${describeNeed(search.consumer, need)} opens ${describeScope(scope)} without its input "${lacked.name}" (${lacked.place})`,
    fix: text`declare its parameter as { ${scope.inputs.map(({ name, type }) => `${name}: ${type.label}`).join("; ")} }`,
  }));
}

function hasRoots(scope: Scope, { roots }: Opener, { catalog }: Search): boolean {
  // Function and object types that are written out twice have two identities, but mean the same root.
  const same = (root: Need, type: Need["type"]) =>
    root.type.key === type.key || (root.shape.kind !== "plain" && catalog.areWrittenAlike(root.type, type));
  return roots.every(({ name, type }) => scope.roots.some((root) => root.name === name && same(root, type)));
}

/** A root that may be `null` or `undefined`, though the opener promises otherwise. */
function unsureRoot(scope: Scope, { roots }: Opener): Need | undefined {
  return scope.roots.find((root) =>
    roots.some(({ name, type }) => root.name === name && !fitsIfNullish(root.type, type)),
  );
}

function lackedInput(scope: Scope, { inputs }: Opener, { catalog }: Search) {
  return scope.inputs.find(
    (input) => !inputs.some(({ name, type }) => name === input.name && fits(type, input.type, catalog)),
  );
}

function noScope(need: Need, { roots }: Opener, search: Search): Supply {
  const wanted = `{ ${roots.map(({ name, type }) => `${name}: ${type.label}`).join("; ")} }`;
  const { name, place } = search.levels.container.scope;
  const explain = () =>
    ({
      code: "DI001",
      message: text`no scope has the roots ${wanted}, needed by ${describeNeed(search.consumer, need)}`,
      notes: search.levels.scopes
        .slice(1)
        .map(
          (scope) =>
            text`near miss: ${describeScope(scope)} (${scope.place}) has ${scope.roots.map((root) => root.name).join(", ") || "no roots"}`,
        ),
      fix: text`add scope<${wanted}>("…") to ${name} (${place})`,
    }) as const;
  return fail(need, search, explain, { lacking: true });
}
