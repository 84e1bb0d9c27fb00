import { readFileSync, writeFileSync } from "node:fs";
import { loadBuilt } from "../support/project";
import { compile } from "../support/wiring";

const project = loadBuilt("transformer/project/analyse.js");
const { renderDiagnostic, renderText } = loadBuilt("transformer/index.js");
const parsed = new Map();
afterAll(() => parsed.clear());

/** What a fault is, wherever it has moved to. */
const faultOf = ({ code, message, isRefused }) =>
  `${code}${isRefused ? "!" : ""} ${message.filter((word) => typeof word === "string").join("")}`;

export function diagnose(folder, options = {}) {
  const { diagnostics, fixesOf } = project.analyse({ ...options, project: folder }, parsed);
  return Array.from(diagnostics, (diagnostic) => ({
    fault: faultOf(diagnostic),
    printed: renderDiagnostic(diagnostic, folder),
    get fixes() {
      return Array.from(fixesOf(diagnostic), ({ title, edits }) => ({ title: renderText(title, folder), edits }));
    },
  }));
}

/** Makes the edits, last first. Returns a function that takes them back. */
export function apply(edits) {
  const before = new Map(edits.map(({ file }) => [file, readFileSync(file, "utf8")]));
  for (const { file, start, end, text } of edits.toSorted((one, other) => other.start - one.start)) {
    const old = readFileSync(file, "utf8");
    writeFileSync(file, old.slice(0, start) + text + old.slice(end));
  }
  return () => before.forEach((text, file) => writeFileSync(file, text));
}

/** Without their places, which an edit moves. */
const typeErrorsIn = (folder) => compile(folder).match(/error TS.*/g) ?? [];

/** Makes each fix by itself. Returns what went wrong: its fault has to go, and no error to come. */
export function tryEachFix(folder, options = {}) {
  const before = diagnose(folder, options);
  const known = new Set(before.map(({ fault }) => fault));
  const count = (diagnostics, fault) => diagnostics.filter((each) => each.fault === fault).length;
  const fixes = before.flatMap(({ fault, fixes }) => fixes.map((fix) => ({ ...fix, fault })));
  const typeErrors = fixes.length > 0 ? typeErrorsIn(folder) : [];
  // Of the arguments of one call, the compiler reports only the first that is wrong.
  const isOld = (error) =>
    typeErrors.some((old) => old === error || [old, error].every((each) => each.includes("TS2345")));
  return fixes.flatMap(({ title, edits, fault }) => {
    const undo = apply(edits);
    const after = diagnose(folder, options);
    const problems = [
      ...(count(after, fault) < count(before, fault) ? [] : [`still: ${fault}`]),
      ...after.filter((each) => each.fault < "DI100" && !known.has(each.fault)).map((each) => `new: ${each.fault}`),
      ...typeErrorsIn(folder).filter((error) => !isOld(error)),
    ];
    undo();
    return problems.map((problem) => `"${title}" (${edits.map(({ text }) => text).join(" ")}) ${problem}`);
  });
}
