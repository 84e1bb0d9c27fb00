// Takes many containers through the generator, the compiler and a transpiler, as one project.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { transformSync } from "@swc/core";
import { probe } from "./observe.mjs";
import { ProjectFiles } from "./project-files.mjs";

const compilerOptions = {
  ...{ target: "es2022", lib: ["es2022", "esnext.disposable"], module: "nodenext", types: [], strict: true },
  ...{ exactOptionalPropertyTypes: true, noUnusedLocals: true, noUncheckedIndexedAccess: true, skipLibCheck: true },
};

/** The checker's work for a name grows with the statements above it, so a spec file gets only this many containers. */
const fileSize = 60;

const markers =
  "absent, autowire, bare, consumer, container, decorate, discover, group, inject, input, onDemand, onStart, onStop, scope, scoped, singleton, transient, use, value, when";

/** Files that have nothing to do with any spec, though their names and classes look as if they did. */
const crowd = {
  "aside/parts.ts":
    "export interface Store {}\nexport class Db {}\nexport class Clock implements Store {}\nexport interface Step {}\nexport class Step0 implements Step {}",
  "steps/a.test.ts":
    'import type { Step } from "../parts.js";\nexport class Tried implements Step { declare readonly isStep: true; }',
};

/** The two classes that are never listed become what their makers return. */
function withMakers(text) {
  return text.replace(/^export class (Clock|Helper) .*/gm, "export type $1 = ReturnType<typeof make$1>;");
}

function toJavaScript(text) {
  const jsc = { parser: { syntax: "typescript" }, target: "es2022" };
  const module = { type: "commonjs", importInterop: "none" };
  return transformSync(text, { swcrc: false, jsc, module }).code;
}

/** A build of di-gen, which is the folder that holds its `dist` and `package.json`. */
export class Build {
  parsed = new Map();

  constructor(checkout) {
    const require = createRequire(join(checkout, "package.json"));
    this.load = (path) => require(join(checkout, "dist/cjs", `${path}.js`));
    this.folder = realpathSync(mkdtempSync(join(tmpdir(), "di-gen-laws-")));
    process.on("exit", () => rmSync(this.folder, { recursive: true, force: true }));
    mkdirSync(join(this.folder, "node_modules"));
    symlinkSync(checkout, join(this.folder, "node_modules/di-gen"), "junction");
    this.write("package.json", '{ "type": "module" }');
    this.write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["spec.ts"] }));
    this.config = this.load("transformer/project/config/tsconfig").readConfig(join(this.folder, "tsconfig.json"));
    this.ts = this.load("transformer/project/compiler").ts;
  }

  write(path, text) {
    mkdirSync(dirname(join(this.folder, path)), { recursive: true });
    writeFileSync(join(this.folder, path), text);
    return join(this.folder, path);
  }

  /** Writes the parts in each layout: as they are, with declaration files in the place of most, with makers, and in a crowd. */
  setParts(parts) {
    this.files = new ProjectFiles(parts);
    this.modules = new Map([["probe", probe]]);
    this.layouts = new Map();
  }

  layout(project) {
    if (!this.layouts.has(project)) {
      const paths = [...this.files.texts].map(([file, text]) => {
        if (file === "probe") return this.write(`${project}/probe.d.ts`, text);
        if (project === "makers") return this.write(`${project}/${file}.ts`, withMakers(text));
        if (project !== "declarations" || !["parts", "tasks"].includes(file))
          return this.write(`${project}/${file}.ts`, text);
        return this.write(`${project}/${file}.d.ts`, this.ts.transpileDeclaration(text, {}).outputText);
      });
      const others =
        project === "crowded"
          ? Object.entries(crowd).map(([path, text]) => this.write(`${project}/${path}`, text))
          : [];
      this.layouts.set(project, [...paths, ...others]);
    }
    return this.layouts.get(project);
  }

  program(project, paths) {
    const { loadProject } = this.load("transformer/project/load/load");
    return loadProject({ ...this.config, fileNames: [...this.layout(project), ...paths] }, this.parsed);
  }

  /** Runs a module of the project, as CommonJS. */
  evaluate(file, text) {
    const require = (specifier) => {
      if (specifier === "di-gen/runtime") return this.load("runtime/owners/index");
      return this.module(posix.join(posix.dirname(file), specifier).replace(/\.js$/, ""));
    };
    const exports = {};
    new Function("exports", "require", toJavaScript(text))(exports, require);
    return exports;
  }

  module(file) {
    if (!this.modules.has(file)) this.modules.set(file, this.evaluate(file, this.files.texts.get(file)));
    return this.modules.get(file);
  }

  exported(name) {
    return this.module(this.files.exports.get(name).file)[name];
  }

  /**
   * The stages of `generate` for one spec file. That function gives no file at all if one container is refused, so the
   * refused ones are left out here, and each gets its `errors`.
   */
  generate(project, file, found, containers, { standalone = false, trace = false }) {
    const stage = (path) => this.load(`transformer/${path}`);
    const { isError, renderDiagnostic } = stage("results");
    const reader = new (stage("read/reader").Reader)(project, file, standalone);
    const wirings = found.flatMap(({ name, at, chain }) => {
      const { spec, faults } = stage("read/spec/container").readContainer(reader, name, at, chain);
      const wiring = stage("graph/wire").wire(spec, reader.catalog);
      const errors = [...faults, ...wiring.findings.map(({ diagnostic }) => diagnostic)].filter(isError);
      containers.get(name).errors = errors.map((error) => renderDiagnostic(error, this.folder));
      return errors.length === 0 ? wiring : [];
    });
    const inlined = standalone
      ? stage("read/runtime-source").readRuntimeSource(this.ts, "di-gen/runtime", { withErrors: true })
      : undefined;
    const linker = new (stage("read/writing/linker").SpecLinker)(reader.importer, wirings);
    const options = { folder: dirname(file.fileName), trace, standalone, linker, inlined };
    const { text, faults } = stage("emit/file").emitFile(wirings, options);
    if (faults.length > 0) throw new Error(faults.map((fault) => renderDiagnostic(fault, this.folder)).join("\n"));
    return text;
  }

  typeCheck(layout, outputs) {
    // Under another name and without its header, since the loader leaves generated files out.
    const paths = outputs.map(({ text }, index) =>
      this.write(`${layout}/output${index}.ts`, text.replace(/^\/\/ .*/gm, "")),
    );
    const { program } = this.program(layout, paths);
    outputs.forEach(({ containers }, index) => {
      const file = program.getSourceFile(paths[index]);
      for (const { start, messageText } of [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ]) {
        const statement = file.statements.find(({ end }) => end > start).getText();
        const [name] = /App\d+/.exec(statement) ?? containers.keys();
        containers.get(name).typeError ??= this.ts.flattenDiagnosticMessageText(messageText, "\n");
      }
    });
  }

  /** Gives each container `{ text, form }` either its `errors` or its `create`, and a `typeError` if it has one. */
  make(all, { checksTypes }) {
    const groupBy = (items, keyOf) =>
      items.reduce(
        (map, item, index) => map.set(keyOf(item, index), [...(map.get(keyOf(item, index)) ?? []), item]),
        new Map(),
      );
    for (const [layout, ofLayout] of groupBy(all, ({ form }) => form.project ?? "plain")) {
      const files = [
        ...groupBy(ofLayout, ({ form }, index) =>
          form.isAlone ? index : JSON.stringify(form.flags ?? [Math.floor(index / fileSize)]),
        ).values(),
      ].map((some, index) => {
        const containers = new Map(some.map((container, index) => [`App${index}`, container]));
        const body = [...containers].map(([name, { text }]) => text.replaceAll("$", name)).join("\n");
        const text = `import { ${markers} } from "di-gen";\n${this.files.withImports("spec", body)}`;
        return { containers, path: this.write(`${layout}/spec${index}.ts`, text), flags: some[0].form.flags ?? {} };
      });
      const { Project } = this.load("transformer/read/project");
      const paths = files.map(({ path }) => path);
      const project = new Project(this.program(layout, paths));
      const { byFile } = this.load("transformer/read/spec/find-specs").findSpecs(project);
      const outputs = files.map(({ containers, path, flags }) => {
        const file = project.compiler.program.getSourceFile(path);
        const text = this.generate(project, file, byFile.get(file), containers, flags);
        const exports = this.evaluate("spec", text);
        for (const [name, container] of containers) container.create = exports[`create${name}`];
        return { containers, text };
      });
      if (checksTypes) this.typeCheck(layout, outputs);
    }
  }
}
