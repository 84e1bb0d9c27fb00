// Projects that use the real containers.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkout, makeProject, packages, readTree } from "../support/project";
import { generateAndRun } from "../support/wiring";

const installed = (folder, name) => ({ link: join(checkout, "test/packages", folder, "node_modules", name) });
const containers = (name, as = name) => ({
  [`node_modules/${as}`]: installed("containers", name),
  "node_modules/reflect-metadata": installed("containers", "reflect-metadata"),
});

export const libraries = {
  tsyringe: containers("tsyringe"),
  inversify: containers("inversify"),
  "inversify-6": containers("inversify6", "inversify"),
  awilix: containers("awilix"),
  nest: containers("@nestjs"),
  "nest-12": {
    "node_modules/@nestjs": installed("nest-12", "@nestjs"),
    "node_modules/reflect-metadata": installed("nest-12", "reflect-metadata"),
  },
};

/** These have no fixture of their own. */
const otherVersions = {
  "inversify-6.2": containers("inversify62", "inversify"),
  "inversify-7": containers("inversify7", "inversify"),
  "tsyringe-neo": containers("tsyringe-neo"),
};

const options = {
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  verbatimModuleSyntax: false,
  noPropertyAccessFromIndexSignature: false,
  declaration: false,
  skipLibCheck: true,
};

/** `sources` are the files of src/. */
export function appWith(library, sources, more = {}, ownOptions = {}) {
  const files = Object.fromEntries(Object.entries(sources).map(([name, text]) => [`src/${name}`, text]));
  return makeProject(
    { ...(libraries[library] ?? otherVersions[library]), ...files, ...more },
    { ...options, ...ownOptions },
  );
}

export function fixtureApp(name) {
  const fixtures = join(checkout, "test/fixtures/migrate");
  const files = Object.entries(readTree(join(fixtures, name === "nest-12" ? "nest" : name))).map(([path, text]) => [
    `src/${path}`,
    text,
  ]);
  const { "live.mjs": live } = readTree(fixtures);
  return makeProject(
    { ...libraries[name], ...packages("@types"), ...Object.fromEntries(files), "live.mjs": live },
    { ...options, types: ["node"], lib: ["esnext"] },
  );
}

const load = (path) => globalThis.requireOutsideJest(join(checkout, "dist/cjs", path));

/** Runs the command in this process, which saves loading the compiler each time. Both streams go into `text`. */
export function migrate(folder, flags = {}) {
  const real = globalThis.requireOutsideJest("node:process");
  const start = real.cwd();
  let text = "";
  const spies = [real.stdout, real.stderr].map((stream) =>
    jest.spyOn(stream, "write").mockImplementation((chunk) => Boolean((text += chunk))),
  );
  real.chdir(folder);
  try {
    const status = load("cli/commands/migrate.js").migrateCommand(flags, join(folder, "tsconfig.json"));
    return { status, text };
  } catch (error) {
    const refusals = [load("cli/command-error.js").CommandError, load("transformer/project/failures.js").ProjectError];
    if (!refusals.some((kind) => error instanceof kind)) throw error;
    return { status: 2, text: error.message };
  } finally {
    real.chdir(start);
    for (const spy of spies) spy.mockRestore();
  }
}

/** `main` has `createApp` and all of old.ts as `old`. Returns the report, the spec and what `main` prints. */
export function migrated(library, old, main, more = {}) {
  const folder = appWith(library, { "old.ts": old }, more);
  const { status, text: report } = migrate(folder);
  const spec = status === 0 && readFileSync(join(folder, "src/app.container.ts"), "utf8");
  if (!spec || /Differences|error/.test(report)) throw new Error(`${report}\n${spec}`);
  const imports = 'import { createApp } from "./app.container.gen.js";\nimport * as old from "./old.js";\nvoid old;';
  writeFileSync(join(folder, "src/main.ts"), `${imports}\n${main}`);
  const { stdout, diagnostics } = generateAndRun(folder);
  expect(diagnostics).toBe("");
  return { report, spec, stdout };
}
