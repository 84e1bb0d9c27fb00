// Judges `audit` by the real container: an error where that fails, unless something is listed as not read, and none
// where it works. Each error has to go when its fix is made, and an app that is left with none has to work.
import { edited } from "./mending/rewriting.mjs";

const failureCodes = /^DI30[1235]$/;

/** One mistake may be written twice. */
const countOf = (key, diagnostics) => diagnostics.filter((each) => each.key === key).length;

/** `count` takes the name of a figure. Returns what is wrong, and what to show with it. */
export function judgeAudit({ runs, failure, mended = [] }, audited, count) {
  if (audited instanceof Error) return { faults: [audited.stack] };
  const { diagnostics, unread } = audited;
  const errors = diagnostics.filter(({ isError }) => isError);
  const shown = [...diagnostics.map(({ text }) => text), ...unread.map(({ text }) => `not read: ${text}`)].join("\n");
  // A fault that holds only under a condition is a warning, as the audit does not know the environment.
  const isWarnedOf = diagnostics.some(({ code, isUncertain }) => isUncertain && failureCodes.test(code));
  const failsAlways = runs.every(({ before }) => before instanceof Error);
  const verdict =
    errors.length > 0 ? "an error" : isWarnedOf ? "a warning" : unread.length > 0 ? "not read" : "nothing";
  count(
    `${mended.length > 0 ? "after a fix, " : ""}${failsAlways ? "fails" : failure ? "fails in some runs" : "works"}: ${verdict}`,
  );

  const faults = [];
  if (errors.length > 0 && !failsAlways) faults.push(`The container works, and the audit says: ${errors[0].text}`);
  if (failure && verdict === "nothing") faults.push(`The audit is silent, and the container says: ${failure.message}`);
  if (failsAlways && verdict === "a warning" && unread.length === 0)
    faults.push(`The audit only warns, and the container always says: ${failure.message}`);
  for (const { text, hasPath, key } of errors) {
    if (!hasPath) faults.push(`An error has no path: ${text}`);
    if (mended.some((each) => each.key === key && countOf(key, errors) >= each.count))
      faults.push(`An error is still there after its fix: ${text}`);
  }
  return { faults, shown };
}

/** The app with the fix of its first error: its edits, or else what the app's own `mend` makes of its words. */
export function withFix(project, audited, count) {
  const error = audited.diagnostics?.find(({ isError }) => isError);
  const files = error && (error.edits ? edited(project.files, error.edits) : project.mend?.(project.files, error));
  if (files) count(`fixes made ${error.edits ? "by their edits" : "from their words"}`);
  return (
    files && {
      ...project,
      files,
      mended: [...(project.mended ?? []), { key: error.key, count: countOf(error.key, audited.diagnostics) }],
    }
  );
}
