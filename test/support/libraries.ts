// Builds a package and writes its library file, in this process.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadBuilt } from "./project";
import { compile } from "./wiring";

const { describeLibrary } = loadBuilt("transformer/project/library/describe.js");
const { renderDiagnostic } = loadBuilt("transformer/index.js");

/** What `di-gen library` would write and report. */
export function libraryOf(folder) {
  const { file, diagnostics } = describeLibrary(join(folder, "tsconfig.json"));
  return { ...file, diagnostics: diagnostics.map((each) => `${renderDiagnostic(each, folder)}\n`).join("") };
}

export function writeLibrary(folder) {
  const { path, text, diagnostics } = libraryOf(folder);
  expect(diagnostics).toBe("");
  writeFileSync(path, text);
}

export function publishLibrary(folder) {
  expect(compile(folder)).toBe("");
  writeLibrary(folder);
}
