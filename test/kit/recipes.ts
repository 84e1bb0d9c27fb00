// Projects on frameworks that the checkout does not have, made from a page of the manual or from other files.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { readPage, sectionOf } from "../docs/markdown";
import { stepsOf } from "../docs/steps";
import { checkout, makeProject, packages } from "../support/project";
import { compile, generate } from "../support/wiring";

/** The files of a page, and what it says that `src/main.ts` prints. */
export function readRecipe(name) {
  const steps = stepsOf(readPage(`docs/${name}.md`));
  const output = steps.flatMap(({ checks }) => checks).find(({ kind }) => kind === "output")?.text;
  return { files: steps.at(-1).files, output };
}

/** The files of a section of docs/recipes.md, with the services and the callers that the page leaves out. */
export function readFrameworkRecipe(heading) {
  const folder = join(checkout, "test/fixtures/recipes", heading.toLowerCase().replace(".", "").replace(" ", "-"));
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  const { "output.txt": output, ...rest } = Object.fromEntries(
    paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]),
  );
  const shown = stepsOf(sectionOf(readPage("docs/recipes.md"), heading)).at(-1).files;
  return { files: { ...rest, ...shown }, output };
}

/** Generates and compiles a project that has the packages of test/packages/<name>. */
export function buildWith(name, files, compilerOptions = {}) {
  const installed = join(checkout, "test/packages", name, "node_modules");
  const names = readdirSync(installed).filter((each) => !each.startsWith("."));
  const links = names.map((each) => [`node_modules/${each}`, { link: join(installed, each) }]);
  const folder = makeProject(
    { ...packages("@types"), ...Object.fromEntries(links), ...files },
    { types: ["node"], skipLibCheck: true, declaration: false, noUnusedLocals: false, ...compilerOptions },
  );
  expect(generate(folder).diagnostics).toBe("");
  expect(compile(folder)).toBe("");
  return folder;
}
