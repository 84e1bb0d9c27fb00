// Makes a trial smaller for as long as its law finds the same kind of difference, and prints the pair.
import { conditionsOf, entriesIn, printSpec, rewritten } from "./entries.mjs";
import { judge } from "./judge.mjs";

const modifiers = ["as", "named", "into", "keyedBy", "with", "disposeWith", "eager", "lazy", "resolvable", "exposing"];

/** The ways to make one entry smaller. Each is a function, so that several can be applied one after the other. */
function changesOf(entry, parts) {
  if (entry.isFor) return [];
  const part = parts.byName.get(entry.source);
  const isSimpler = (other) => other.role === part.role && other.type === part.type && other.form === "class";
  const simplest = part && entry.marker !== "value" && parts.all.find(isSimpler);
  return [
    () => [],
    ...(entry.kind === "when" || entry.kind === "group" ? [(it) => it.entries] : []),
    ...(entry.otherwise?.length > 0 ? [(it) => it.otherwise] : []),
    ...modifiers
      .filter((name) => entry[name] && (name !== "with" || Object.keys(entry.with).length > 0))
      .map((name) => (it) => ({ ...it, [name]: undefined })),
    ...(entry.roots ?? []).map((root) => (it) => ({ ...it, roots: it.roots.filter((other) => other !== root) })),
    ...(simplest && simplest.name !== part.name ? [(it) => ({ ...it, source: simplest.name, with: undefined })] : []),
    ...(entry.marker === "transient" ? [(it) => ({ ...it, marker: "singleton" })] : []),
  ];
}

function editsOf({ spec, overrides }, parts) {
  const entries = new Map(entriesIn([...spec.entries, ...overrides.flat()]).map((entry) => [entry.id, entry]));
  const ofEntries = [...entries].flatMap(([id, entry]) =>
    changesOf(entry, parts).map((change) => (trial) => {
      const edit = (list) => rewritten(list, (each) => (each.id === id ? change(each) : each));
      return {
        ...trial,
        spec: { ...trial.spec, entries: edit(trial.spec.entries) },
        overrides: trial.overrides.map(edit),
      };
    }),
  );
  const ofRoots = spec.roots.map((root) => (trial) => ({
    ...trial,
    spec: { ...trial.spec, roots: trial.spec.roots.filter((other) => other !== root) },
  }));
  return [...ofEntries, ...ofRoots].map((edit) => (trial) => withoutIdleInputs(edit(trial)));
}

function withoutIdleInputs(trial) {
  const asked = conditionsOf({ ...trial.spec, overrides: trial.overrides });
  const entries = rewritten(trial.spec.entries, (entry) => (entry.isFor && !asked.includes(entry.isFor) ? [] : entry));
  return { ...trial, spec: { ...trial.spec, entries } };
}

/** The verdict on the smallest trial that differs as this one does. */
export async function shrink(build, parts, { law, trial: drawn }, first) {
  const signatureOf = ({ kind, details }) => `${kind} ${/DI\d+/.exec(details?.[0])}`;
  const differing = async (trials) => {
    const { verdicts } = await judge(
      build,
      parts,
      trials.map((trial) => ({ law, trial })),
      { checksTypes: first.kind === "type error" },
    );
    return verdicts.map((verdict) => signatureOf(verdict) === signatureOf(first) && verdict);
  };
  const answers = { ...drawn.answers, ...first.pair.answers };
  let [trial, verdict] = [{ ...drawn, answers, overrides: law === "Override" ? drawn.overrides : [] }, first];
  for (;;) {
    const edits = editsOf(trial, parts);
    const verdicts = await differing(edits.map((edit) => edit(trial)));
    const harmless = edits.filter((_, index) => verdicts[index]);
    if (harmless.length === 0) return verdict;
    // Edits that keep the difference one by one mostly keep it together too.
    let last = trial;
    const together = harmless.map((edit) => (last = edit(last)));
    const results = await differing(together);
    const best = results.findLastIndex(Boolean);
    if (best < 0) return verdict;
    [trial, verdict] = [together[best], results[best]];
  }
}

export function describe({ kind, pair, details }, files) {
  const [first, second] = [pair.left, pair.right].map(({ spec, form, replacements }, index) =>
    [
      printSpec(spec).replaceAll("$", index === 0 ? "First" : "Second"),
      ...(form && !form.entry ? [`// in the form ${JSON.stringify(form)}`] : []),
      ...(replacements ? [`// with the replacements ${JSON.stringify(replacements)}`] : []),
    ].join("\n"),
  );
  const declarations = files
    .namesIn(first + second)
    .map((name) => files.exports.get(name))
    .filter(({ isType, line }) => !isType && !/ is[A-Z]\(/.test(line))
    .map(
      ({ line }) =>
        `// ${line.replace(/^export |declare readonly \w+: \w+; | \{ (made|saw)\b[^}]*\}| \{ (return|const) .*/g, "")}`,
    );
  return [
    ...declarations,
    first,
    second,
    `${kind}, where ${JSON.stringify(pair.answers)}:`,
    ...details.slice(0, 12).map((line) => `  ${line}`),
  ].join("\n");
}
