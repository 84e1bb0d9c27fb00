// Judges `audit` by the real container: an error where that fails, unless something is listed as not read, and none
// where it works. Each error has to go when its fix is made, and an app that is left with none has to work.

const failureCodes = /^DI30[1235]$/;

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
  for (const { text, hasPath, key } of errors) {
    if (!hasPath) faults.push(`An error has no path: ${text}`);
    if (mended.includes(key)) faults.push(`An error is still there after its fix: ${text}`);
  }
  return { faults, shown };
}

/** The app with the fix of its first error that has edits, or that its own `mend` can make from the words. */
export function withFix(project, audited, count) {
  const errors = audited instanceof Error ? [] : audited.diagnostics.filter(({ isError }) => isError);
  for (const error of errors) {
    const files = error.edits ? edited(project.files, error.edits) : project.mend?.(project.files, error);
    if (!files) continue;
    count(`fixes made: ${error.code}`);
    return { ...project, files, mended: [...(project.mended ?? []), error.key] };
  }
  if (errors.length > 0) count(`fixes not tried: ${errors[0].fix.replace(/\S*[A-Z\d]\S*/g, "…")}`);
  return undefined;
}

function edited(before, edits) {
  const files = { ...before };
  for (const { file, start, end, text } of edits.toSorted((one, other) => other.start - one.start))
    files[file] = files[file].slice(0, start) + text + files[file].slice(end);
  return files;
}
