// Builds and runs the containers that the laws pair, and says where a pair differs.
import { printSpec } from "./entries.mjs";
import {
  buildsBothSides,
  hasChosenSides,
  isRefusedOverAllSides,
  losesCollection,
  losesListing,
  losesRivals,
  isRefusedAsSpread,
  mayWrapOnBothSides,
  withoutHookCalls,
  withoutHooksOnFakes,
  withoutMadeUpKeys,
} from "./exceptions.mjs";
import { laws } from "./laws.mjs";
import { observe } from "./observe.mjs";
import { types } from "./parts.mjs";

/** The lines of `lines` that `others` lacks, each as often as it does. */
function without(lines, others) {
  const left = [...others];
  return lines.filter((line) => !left.includes(line) || !left.splice(left.indexOf(line), 1));
}

class Judge {
  /** Laws share the containers that they have in common, and the runs of those. */
  containers = new Map();

  constructor(build) {
    this.build = build;
    const given = (name) => build.exported(name);
    this.inputs = {
      ...Object.fromEntries(types.map((type) => [`some${type}s`, given(`some${type}s`)])),
      ...{
        settings: given("settings"),
        url: given("settings").url,
        mainStore: given("store0"),
        kit: { mainStore: given("store0") },
      },
    };
  }

  containerFor({ spec, text, form = {} }) {
    const key = JSON.stringify([form.project, form.flags, form.isAlone]) + text;
    if (!this.containers.has(key)) this.containers.set(key, { text, form, spec, runs: new Map() });
    return this.containers.get(key);
  }

  async run({ container, replacements, options }, answers) {
    const key = JSON.stringify([answers, replacements, options]);
    if (!container.runs.has(key)) {
      const values =
        replacements &&
        Object.fromEntries(Object.entries(replacements).map(([key, name]) => [key, this.build.exported(name)]));
      container.runs.set(
        key,
        await observe(container, [{ ...this.inputs, ...answers }, values, options], (name) =>
          this.build.exported(name),
        ),
      );
    }
    return container.runs.get(key);
  }

  async differenceOf(pair) {
    const { left, right, answers } = pair;
    const differs = (kind, ...details) => ({ kind, pair, details });
    const typeError = left.container.typeError ?? right.container.typeError;
    if (typeError) return differs("type error", typeError);
    const [one, other] = [await this.run(left, answers), await this.run(right, answers)];
    // A test container has no key for a provider that nothing needs.
    if (left.replacements && one.errors.some(({ message }) => message.includes("cannot be replaced here")))
      return undefined;
    const [fault] = [...one.faults, ...other.faults];
    if (fault) return differs("fault", `${one.faults.length > 0 ? "first" : "second"}: ${fault}`);
    // What would have failed the start fails the read of its root instead.
    if (left.form?.isOnDemand && other.reached[0]?.startsWith("throws") && one.errors.length > 0) return undefined;
    // The order of building is not part of a law, and so neither is what was built before a start failed.
    if (one.reached[0]?.startsWith("throws") && one.reached[0] === other.reached[0]) return undefined;
    const isChosen = hasChosenSides(pair);
    const mayBuildMore = isChosen ? buildsBothSides(left.spec) : left.spec.isTesting && mayWrapOnBothSides(left.spec);
    const mayBuildFewer = left.form?.isOnDemand && buildsBothSides(left.spec);
    for (const part of ["reached", "aside"]) {
      const compared = (lines) => (isChosen || left.replacements ? lines.map(withoutMadeUpKeys) : lines);
      const [these, those] = [one, other]
        .map((seen) => compared(seen[part]))
        .map((lines) => (isChosen && mayWrapOnBothSides(left.spec) ? withoutHookCalls(lines) : lines))
        .map((lines) => (pair.isGivenByFunction ? withoutHooksOnFakes(lines) : lines));
      const more = part === "aside" && mayBuildMore ? [] : without(these, those);
      const fewer = part === "aside" && mayBuildFewer ? [] : without(those, these);
      if (more.length + fewer.length > 0)
        return differs(
          part === "reached" ? "wiring" : "unreached",
          ...more.map((line) => `first:  ${line}`),
          ...fewer.map((line) => `second: ${line}`),
        );
    }
  }

  /** A spec is refused if, and only if, it would be for one of the answers. */
  async verdictOn(pairs) {
    const isRefused = ({ container }) => container.errors.length > 0;
    if (pairs.some(losesCollection) || pairs.some(losesListing)) return { kind: "excepted" };
    for (const some of [pairs.filter((pair) => !pair.isOfItsOwn), pairs.filter((pair) => pair.isOfItsOwn)]) {
      if (some.length === 0) continue;
      const refused = some.find(({ right }) => isRefused(right));
      const [first] = some;
      if (isRefused(first.left)) {
        // A spec without its hooks and eager providers has less that can be wrong.
        if (refused || first.buildsLess) return { kind: "refused" };
        if (isRefusedAsSpread(first.left)) return { kind: "excepted" };
        if (some.some(hasChosenSides) && isRefusedOverAllSides(first.left)) return { kind: "excepted" };
        return { kind: "only the first is refused", pair: first, details: first.left.container.errors };
      }
      if (refused && losesRivals(refused)) return { kind: "excepted" };
      if (refused)
        return {
          kind: "only the second is refused",
          pair: refused,
          details: refused.right.container.errors.slice(0, 1),
        };
      for (const pair of some) {
        const difference = await this.differenceOf(pair);
        if (difference) return difference;
      }
    }
    return { kind: pairs.length > 0 ? "same" : "no pair" };
  }
}

/** The pairs that need no other containers than the pair for the trial's own answers. */
function cheapOnes(pairs, { answers }) {
  const own = pairs.filter((pair) => Object.entries(pair.answers).every(([on, answer]) => answers[on] === answer));
  return pairs.filter(({ right }) => own.some((pair) => pair.right.text === right.text));
}

async function verdictsOn(build, allPairs, options) {
  const court = new Judge(build);
  const withContainer = (side) => ({ ...side, container: court.containerFor(side) });
  const all = allPairs.map((pairs) =>
    pairs.map((pair) => ({ ...pair, left: withContainer(pair.left), right: withContainer(pair.right) })),
  );
  build.make([...court.containers.values()], options);
  // Traced containers report on standard error.
  const { error } = console;
  console.error = () => {};
  const verdicts = [];
  for (const pairs of all) verdicts.push(await court.verdictOn(pairs));
  console.error = error;
  return { verdicts, containers: [...court.containers.values()] };
}

/**
 * A verdict for each `{ law, trial }`. One that found a difference has the `pair` and its `details`. The chosen sides
 * are written out for one drawn answer, and for all answers only if the spec is refused or `everyAnswer` is set.
 */
export async function judge(build, parts, questions, options) {
  const texts = new Map();
  const withText = (side) => ({
    ...side,
    text: texts.get(side.spec) ?? texts.set(side.spec, printSpec(side.spec)).get(side.spec),
  });
  const all = questions.map(({ law, trial }) =>
    laws[law](trial, parts).map((pair) => ({ ...pair, left: withText(pair.left), right: withText(pair.right) })),
  );
  const some = options.everyAnswer ? all : all.map((pairs, index) => cheapOnes(pairs, questions[index].trial));
  const { verdicts, containers } = await verdictsOn(build, some, options);
  const isOpen = (index) =>
    verdicts[index].kind === "only the first is refused" && some[index].length < all[index].length;
  const open = [...all.keys()].filter(isOpen);
  const again = await verdictsOn(
    build,
    open.map((index) => all[index]),
    options,
  );
  open.forEach((index, position) => (verdicts[index] = again.verdicts[position]));
  return { verdicts, containers: [...containers, ...again.containers] };
}
