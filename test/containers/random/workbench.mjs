// Takes apps through the commands in batches. Each app is a project of its own on disk, but a batch shares one program,
// of which each app sees only its own files. So the packages' types are worked out once for all of them.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "@swc/core";

const checkout = fileURLToPath(new URL("../../..", import.meta.url));
const built = (path) => createRequire(import.meta.url)(join(checkout, "dist/cjs/transformer", path));
const loader = built("project/load/load.js");
const { loadProject } = loader;
const { Disk } = built("project/disk.js");
const { readConfig } = built("project/config/tsconfig.js");
export const { ts } = built("project/compiler.js");
const { groupBy } = built("group-by.js");
const { isError } = built("results.js");
const stages = built("generate.js");
const { generate } = stages;
const { Migration } = built("foreign/migrate/migration.js");
const { auditApp } = built("foreign/audit/audit.js");
const { renderDiagnostic, renderText } = built("diagnostics/render.js");

export const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2019"],
  module: "node20",
  types: [],
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  useDefineForClassFields: false,
  skipLibCheck: true,
};

const host = "declare const process: { env: Record<string, string | undefined> };";

/** Thrown when an app asks for a program with a spec that the shared one does not have yet. */
class Waiting extends Error {}

export class Workbench {
  folder = realpathSync(mkdtempSync(join(tmpdir(), "di-gen-")));
  #apps = join(this.folder, "apps");
  #lasting = new Disk();
  #parsed = new Map();
  /** The text of each spec, by its path. */
  #specs = new Map();
  #configs;
  #shared;
  /** The files of the shared program, by the folder of their app. */
  #files;
  #generation;

  /** `packages` has the folder in test/packages of each package that the apps import. */
  constructor(packages) {
    const links = Object.entries(packages).map(([name, path]) => [name, join(checkout, "test/packages", path)]);
    for (const [name, target] of [...links, ["di-gen", checkout]]) {
      const path = join(this.folder, "node_modules", name);
      mkdirSync(dirname(path), { recursive: true });
      symlinkSync(target, path);
    }
    writeFileSync(join(this.folder, "package.json"), "{}");
    writeFileSync(join(this.folder, "host.d.ts"), host);
    this.require = createRequire(join(this.folder, "package.json"));
  }

  close() {
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Lets go of the last batch. */
  clear() {
    rmSync(this.#apps, { recursive: true, force: true });
    this.#specs.clear();
    for (const key of this.#parsed.keys()) if (key.includes(this.#apps)) this.#parsed.delete(key);
    this.#shared = this.#files = this.#generation = undefined;
  }

  /** Starts a batch. Gives each app its `tsconfig` and its `compiled` modules. `isQuick` is for apps that lose no token. */
  open(apps, { isQuick }) {
    // The commands take no program from outside, and keep no generated text, so these two calls are intercepted.
    loader.loadProject = (config, _parsed, { disk }) => this.#viewOf(config, disk);
    stages.generate = (...given) => (this.#generation = generate(...given));
    this.clear();
    const projects = apps.map((app, index) => {
      const tsconfig = join(this.#apps, String(index), "tsconfig.json");
      for (const [name, text] of Object.entries(app.files)) {
        mkdirSync(dirname(join(tsconfig, "../src", name)), { recursive: true });
        writeFileSync(join(tsconfig, "../src", name), text);
      }
      writeFileSync(tsconfig, JSON.stringify({ compilerOptions, include: ["src"] }));
      return { ...app, tsconfig };
    });
    this.#configs = new Map(projects.map(({ tsconfig }) => [tsconfig, readConfig(tsconfig)]));
    this.#load([...this.#configs.values()]);
    return projects.map((project) => ({
      ...project,
      compiled: isQuick ? quicklyCompiled(project) : this.#compile(project),
    }));
  }

  /** What `di-gen migrate` and then `di-gen` give for each, or the error that they throw. */
  migrate(projects) {
    const results = new Map();
    let drafts = projects.flatMap((project) => {
      try {
        return { project, migration: this.#replaying(new Migration(project.tsconfig)) };
      } catch (error) {
        return (results.set(project, error), []);
      }
    });
    while (drafts.length > 0) {
      drafts = drafts.filter(({ project, migration }) => {
        try {
          results.set(project, this.#draft(project, migration));
        } catch (error) {
          if (error instanceof Waiting) return true;
          results.set(project, error);
        }
      });
      if (drafts.length > 0) this.#load(drafts.map(({ project }) => this.#configs.get(project.tsconfig)));
    }
    return projects.map((project) => results.get(project));
  }

  /** What `di-gen audit` says of an app, with paths from its src/, or the error that it throws. */
  audit({ tsconfig }) {
    const base = join(tsconfig, "../src");
    const plain = (diagnostic) => ({
      code: diagnostic.code,
      isError: isError(diagnostic),
      isUncertain: diagnostic.isUncertain,
      text: renderDiagnostic(diagnostic, base),
      /** The same for the same fault, wherever its lines have moved. */
      key: JSON.stringify([
        renderText(diagnostic.message, base).replace(/main\.ts:\d+/g, ""),
        diagnostic.path?.filter((step) => !/^part\d/.test(step)),
      ]),
      message: renderText(diagnostic.message, base),
      /** What stops the container as something is registered has no need to lead to it. */
      hasPath: diagnostic.path?.length > 0 || (diagnostic.isRefused && diagnostic.path !== undefined),
      place: { ...diagnostic.place, file: relative(base, diagnostic.place.file) },
      fix: renderText(diagnostic.fix, base),
      edits: diagnostic.fixes?.[0]?.edits.map((edit) => ({ ...edit, file: relative(base, edit.file) })),
    });
    try {
      const { diagnostics, inventory } = auditApp({ tsconfig, loading: { disk: new Disk() } });
      return { diagnostics: diagnostics.map(plain), unread: inventory.unread };
    } catch (error) {
      return error;
    }
  }

  /** The errors that TypeScript finds in an app of the batch, and in its spec. */
  typeErrors({ tsconfig }) {
    const { program } = this.#shared;
    const files = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(`${dirname(tsconfig)}/`));
    const errors = files.flatMap((file) => program.getSemanticDiagnostics(file));
    return errors.map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText)}`);
  }

  /** A draft that has had to wait starts again, and gets the outcomes of its earlier rounds back. */
  #replaying(migration) {
    const outcomes = [];
    const compare = migration.compare.bind(migration);
    return Object.assign(migration, {
      round: 0,
      compare: (...given) => (outcomes[migration.round++] ??= compare(...given)),
    });
  }

  #draft({ tsconfig, compiled }, migration) {
    migration.round = 0;
    const { text: spec, outcome } = migration.draft(join(tsconfig, "../src/spec.ts"));
    const generated = this.#generation.files[0]?.text;
    const modules = generated && { ...compiled, "spec.js": transpiled(spec), "spec.gen.js": transpiled(generated) };
    return { old: migration.old, outcome, errors: outcome.diagnostics.filter(isError), spec, modules };
  }

  /** By TypeScript itself, as no other compiler writes the same metadata for a type that is lost. */
  #compile({ tsconfig }) {
    const { program } = this.#shared;
    const modules = {};
    const keep = (path, text) => void (modules[relative(join(tsconfig, "../src"), path)] = text);
    // Without these, the compiler checks each expression in case it is a member of a const enum.
    const options = Object.assign(program.getCompilerOptions(), { noCheck: true, isolatedModules: true });
    for (const name of this.#configs.get(tsconfig).fileNames) program.emit(program.getSourceFile(name), keep);
    Object.assign(options, { noCheck: undefined, isolatedModules: undefined });
    return modules;
  }

  #load(configs) {
    const fresh = new Disk();
    const specs = configs.map(({ path }) => join(path, "../src/spec.ts")).filter((path) => this.#specs.has(path));
    for (const path of specs) fresh.assume(path, this.#specs.get(path));
    const diskOf = (path) => (path.startsWith(this.#apps) ? fresh : this.#lasting);
    const questions = ["text", "kind", "realPath", "listing"];
    const disk = Object.fromEntries(questions.map((question) => [question, (path) => diskOf(path)[question](path)]));
    const fileNames = [join(this.folder, "host.d.ts"), ...configs.flatMap((each) => each.fileNames), ...specs];
    this.#shared = loadProject({ ...configs[0], fileNames }, this.#parsed, { disk });
    const folderOf = ({ fileName }) => (fileName.startsWith(this.#apps) ? fileName.replace(/\/src\/.*/, "") : "common");
    this.#files = groupBy(this.#shared.program.getSourceFiles(), folderOf);
  }

  #viewOf({ path, fileNames }, disk) {
    const { program } = this.#shared;
    const root = dirname(path);
    const spec = fileNames.find((name) => name.endsWith("/src/spec.ts"));
    if (spec && program.getSourceFile(spec)?.text !== disk.text(spec)) {
      this.#specs.set(spec, disk.text(spec));
      throw new Waiting();
    }
    const files = [...this.#files.get("common"), ...this.#files.get(root)];
    const view = { ...program, getSourceFiles: () => files, getRootFileNames: () => fileNames };
    return { ...this.#shared, root, program: view };
  }
}

function quicklyCompiled({ files }) {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name.replace(/ts$/, "js"), transpiled(text)]));
}

export function transpiled(text) {
  const transform = { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false };
  const jsc = { parser: { syntax: "typescript", decorators: true }, transform, target: "es2022" };
  return transformSync(text, { swcrc: false, jsc, module: { type: "commonjs" } }).code;
}
