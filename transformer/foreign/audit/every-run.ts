// A fault that depends on a setting is a warning. But an app may have one for each value of the setting, and then it
// never works. So the app is read again for each value, until one is found under which it has no error.
import { type Diagnostic, isError, text } from "../../diagnostics/diagnostic.js";
import { distinctBy } from "../../distinct-by.js";
import { assumptionsFor, type Setting, Settings } from "../read/source/settings.js";
import { type Finding, keyOfPlace, listOf } from "./finding.js";

/** An audit with its settings, which have taken note of what was tested. */
export interface Run {
  readonly findings: readonly Finding[];
  readonly settings: Settings;
}

/** Each takes as long as the first reading, but for the types. */
const mostReadings = 40;

/** With so few, it costs little to try one that no warning names. */
const fewSettings = 3;

/** The findings of `first`, with errors in the place of those warnings that together leave the app no way to work. */
export function inEveryRun(first: Run, auditWith: (settings: Settings) => readonly Finding[]): Finding[] {
  const tried = new Set<string>();
  let readings = 0;
  /** Unset if the app may work under these assumptions. */
  const errorsOf = (run: Run): Finding[] | undefined => {
    const errors = run.findings.filter(({ diagnostic }) => isError(diagnostic));
    const setting = errors.length === 0 ? deciding(run) : undefined;
    if (!setting) return errors.length > 0 ? errors : undefined;
    tried.add(setting.label);
    for (const assumption of assumptionsFor(setting)) {
      const settings = new Settings(new Map(run.settings.assumed).set(setting.key, assumption));
      const found = ++readings <= mostReadings && errorsOf({ findings: auditWith(settings), settings });
      if (!found) return undefined;
      errors.push(...found);
    }
    return errors;
  };
  const errors = errorsOf(first);
  if (!errors || readings === 0) return [...first.findings];

  const note = text`the app fails whatever ${listOf([...tried].map((label) => `\`${label}\``))} ${tried.size > 1 ? "are" : "is"}`;
  const keyOf = ({ diagnostic: { code, place } }: Finding) => `${code} ${keyOfPlace(place)}`;
  const failing = new Set(errors.map(keyOf));
  // The first reading's words say under which condition each fails.
  const warned = first.findings.filter((each) => each.diagnostic.isUncertain && failing.has(keyOf(each)));
  const promoted = distinctBy([...warned, ...errors], keyOf).map((each) => {
    const diagnostic: Diagnostic = {
      ...each.diagnostic,
      isUncertain: false,
      notes: [...(each.diagnostic.notes ?? []), note],
    };
    return { ...each, diagnostic };
  });
  return [...first.findings.filter((each) => !warned.includes(each)), ...promoted];
}

/** A setting that may decide whether one of the warnings is a failure. */
function deciding({ findings, settings }: Run): Setting | undefined {
  const warnings = findings.flatMap(({ diagnostic }) =>
    diagnostic.isUncertain ? diagnostic.message.filter((word) => typeof word === "string").join("") : [],
  );
  const open = warnings.length > 0 ? [...settings.open.values()] : [];
  const named = open.find(({ label }) => warnings.some((words) => words.includes(`\`${label}`)));
  return named ?? (open.length <= fewSettings ? open[0] : undefined);
}
