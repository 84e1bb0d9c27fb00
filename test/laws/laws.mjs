// The laws. Each takes a drawn trial, and gives the containers that have to be the same for each answer of the conditions.
// A container is `{ spec, form, replacements }`, of which only the spec is required.
import { allEntriesOf, answersFor, rewritten } from "./entries.mjs";
import { drawOverrides, Unsaid, writtenOut } from "./overrides.mjs";
import { replacementFor, tested } from "./replacements.mjs";
import { oneByOne, withChosenSides, withoutPlainGroups } from "./simpler.mjs";
import { Drawing } from "./specs.mjs";

/**
 * The forms that change no meaning. `flags` go to the generator, `entry` is added to the spec, and `project` is another
 * layout of the same files, from `build.mjs`. `plain` is what the plain spec has in the place of `entry`.
 */
export const forms = {
  declarations: { project: "declarations" },
  standalone: { flags: { standalone: true } },
  trace: { flags: { trace: true } },
  onDemand: { entry: "onDemand()", isOnDemand: true },
  bare: { entry: "bare()", isBare: true },
  makers: { project: "makers" },
  consumer: {
    entry: "decorate(tracedByName).with({ name: consumer() })",
    plain: 'decorate(tracedByName).with({ name: value("") })',
  },
};

const strangers = [
  { entry: "singleton(Stranger)" },
  { entry: "singleton(Stranger).eager()" },
  { entry: "singleton(makeStranger).eager()" },
  { entry: "singleton(Stranger), onStart(greetStranger)" },
  { entry: "singleton(Stranger), decorate(wrapStranger), onStop(greetStranger)" },
  { entry: "onStart(greetStranger)" },
  { entry: "group(singleton(Stranger).eager()).exposing<[Stranger]>()" },
  { entry: "when(() => true, singleton(Stranger).eager())" },
  { entry: 'scope<{ stranger: Stranger }>("strange", scoped(Stranger))' },
  { project: "crowded" },
  { isAlone: true },
];

/** Pairs the container with what `simplify` makes of its spec's entries. */
function pairs(spec, simplify) {
  return answersFor(spec).map((answers) => ({
    answers,
    left: { spec },
    right: { spec: { ...spec, entries: simplify(spec.entries, answers) } },
  }));
}

function withLine(spec, text, position) {
  const added = text ? [{ kind: "line", text }] : [];
  return { ...spec, entries: spec.entries.toSpliced(position % (spec.entries.length + 1), 0, ...added) };
}

function inForm(drawn, form, position) {
  // A bare container has no `resolve`. Half of them are built on demand as well.
  const unresolvable = () => ({
    ...drawn,
    entries: rewritten(drawn.entries, (entry) => ({ ...entry, resolvable: false })),
  });
  const spec = form.isBare ? withLine(unresolvable(), position % 2 === 1 && "onDemand()", 0) : drawn;
  const left = { spec: withLine(spec, form.entry, position), form };
  const right = { spec: form.plain ? withLine(spec, form.plain, position) : spec };
  return answersFor(spec).map((answers) => ({ answers, left, right }));
}

/** A test container that does not start, beside the spec on demand with neither hooks nor anything eager. */
function unstarted(spec) {
  const entries = rewritten(spec.entries, (entry) =>
    entry.kind === "hook" ? [] : { ...entry, eager: false, text: entry.text?.replace(".eager()", "") },
  );
  const left = { spec: { ...spec, isTesting: true }, options: { start: false } };
  const right = { spec: withLine({ ...spec, entries }, "onDemand()", 0) };
  return answersFor(spec).map((answers) => ({ answers, left, right, buildsLess: true }));
}

/** A copy of one of the spec's groups, beside that group's entries written once more. Its hooks are not copied. */
function copied(spec, position) {
  const group = spec.entries.find(({ kind }) => kind === "group");
  if (!group) return [];
  const again = rewritten([group], (entry) => (entry.kind === "hook" ? [] : { ...entry, id: `${entry.id} again` }));
  // A hook counts where it first stands, so the copy comes after its group.
  const at = Math.max(position % (spec.entries.length + 1), spec.entries.indexOf(group) + 1);
  const withAdded = (...added) => ({ spec: { ...spec, entries: spec.entries.toSpliced(at, 0, ...added) } });
  const [left, right] = [withAdded({ kind: "copy", of: group }), withAdded(...again)];
  return answersFor(spec).map((answers) => ({ answers, left, right, isOfItsOwn: true }));
}

function overridden({ spec: base, overrides }, parts) {
  const spec = { ...base, overrides };
  const allAnswers = answersFor(spec);
  try {
    return writtenOut(spec, allAnswers, parts).map((written, index) => ({
      answers: allAnswers[index],
      left: { spec },
      right: { spec: written },
    }));
  } catch (error) {
    if (error instanceof Unsaid) return [];
    throw error;
  }
}

export const laws = {
  When: ({ spec }) => pairs(spec, withChosenSides),
  // Most copies list a type twice and are refused, so few specs get one.
  Group: ({ spec, position }) => [...pairs(spec, withoutPlainGroups), ...(position < 12 ? copied(spec, position) : [])],
  Discover: ({ spec }) => pairs(spec, oneByOne),
  Override: overridden,
  Testing: (trial, parts) => (trial.position < 90 ? tested(trial, parts) : unstarted(trial.spec)),
  Stranger: ({ spec, stranger, position }) => inForm(spec, strangers[stranger], position),
  Form: ({ spec, form, position }) => inForm(spec, forms[form], position),
};

/** A spec, and all else that the laws draw for it. */
export function drawTrial(random, parts) {
  for (;;) {
    const drawing = new Drawing(random, parts);
    const spec = drawing.spec();
    const targets = random.shuffled(allEntriesOf(spec).filter(({ kind }) => kind === "provider"));
    const trial = {
      spec,
      replaced: targets.find(({ id }) => replacementFor(spec, id, parts))?.id,
      answers: Object.fromEntries(["a", "b", "c", "f", "s"].map((on) => [on, random.chance(0.5)])),
      stranger: random.below(strangers.length),
      form: random.pick(Object.keys(forms)),
      position: random.below(100),
    };
    for (let attempt = 0; attempt < 10; attempt++) {
      trial.overrides = drawOverrides(drawing, spec);
      if (trial.overrides.flat().length > 0 && overridden(trial, parts).length > 0) return trial;
    }
  }
}
