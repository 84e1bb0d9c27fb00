// Takes many graphs through the real generator and the type checker as one project, and runs each.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { transformSync } from "@swc/core";
import { buildSync } from "esbuild";
import { analyse, reopensInLoop, replacedTypes } from "./model.mjs";
import { modulesOf, probeTypes, specOf } from "./sources.mjs";
import { verify } from "./verify.mjs";
import { World } from "./world.mjs";

const checkout = join(import.meta.dirname, "../..");
const load = (path) => createRequire(import.meta.url)(join(checkout, "dist/cjs", path));
const { ts } = load("transformer/project/compiler.js");
const { loadProject } = load("transformer/project/load/load.js");
const { readConfig } = load("transformer/project/config/tsconfig.js");
const { generate } = load("transformer/index.js");

const compilerOptions = {
  ...{ target: "es2022", lib: ["es2022"], module: "nodenext", types: [], strict: true, declaration: true },
  ...{ exactOptionalPropertyTypes: true, noImplicitOverride: true, noImplicitReturns: true, noUnusedLocals: true },
  ...{ noUncheckedIndexedAccess: true, noUnusedParameters: true, noPropertyAccessFromIndexSignature: true },
  ...{ verbatimModuleSyntax: true, erasableSyntaxOnly: true, allowUnreachableCode: false },
};

const folder = realpathSync(mkdtempSync(join(tmpdir(), "di-gen-properties-")));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
mkdirSync(join(folder, "node_modules"));
symlinkSync(checkout, join(folder, "node_modules/di-gen"), "junction");
writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
writeFileSync(join(folder, "probe.d.ts"), probeTypes);
writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
const config = readConfig(join(folder, "tsconfig.json"));
const parsed = new Map();

/** The runtime as one text, so that a test can put a fault into a copy of it. */
export const runtimeText = buildSync({
  entryPoints: [join(checkout, "dist/esm/runtime/owners/index.js")],
  ...{ bundle: true, write: false, format: "cjs", target: "es2022" },
}).outputFiles[0].text;

/** The world that is being played. Its clock is the host of every copy of the runtime. */
let world;
const host = new Proxy({}, { get: (_, name) => world.host[name] });

export function evaluate(text, require, load) {
  const module = { exports: {} };
  new Function("module", "exports", "require", "globalThis", "load", text)(module, module.exports, require, host, load);
  return module.exports;
}

const runtime = evaluate(runtimeText);

function toJavaScript(text) {
  const jsc = { parser: { syntax: "typescript" }, target: "es2022" };
  const module = { type: "commonjs", importInterop: "none", ignoreDynamic: true };
  return transformSync(text, { swcrc: false, jsc, module }).code.replace(/\bimport\(/g, "load(");
}

function generateFor(trials, flags) {
  if (trials.length === 0) return [];
  const fileNames = trials.map(({ name }) => join(folder, `${name}.ts`));
  const { files, diagnostics, graphs, specs } = generate(loadProject({ ...config, fileNames }, parsed), flags);
  const publicGraphs = files.length > 0 ? graphs() : [];
  for (const trial of trials) {
    trial.publicGraph = publicGraphs[specs.findIndex((path) => basename(path) === `${trial.name}.ts`)];
    const isOwn = ({ code, place }) => code < "DI100" && basename(place.file).split(/[-.]/)[0] === trial.name;
    trial.errors = diagnostics.filter(isOwn);
    trial.generated = files.find(({ path }) => basename(path) === `${trial.name}.gen.ts`)?.text;
  }
  const accepted = trials.filter(({ errors }) => errors.length === 0);
  // One refused spec holds back every file of its project.
  return accepted.length < trials.length && files.length === 0 ? generateFor(accepted, flags) : accepted;
}

function typeCheck(trials) {
  // Under another name and without its header, since the loader leaves generated files out.
  const fileNames = trials.map(({ name, generated }) => {
    const path = join(folder, `${name}-output.ts`);
    writeFileSync(path, generated.replace(/^\/\/ .*/gm, ""));
    return path;
  });
  const { program, host } = loadProject({ ...config, fileNames }, parsed);
  trials.forEach((trial, index) => {
    const file = program.getSourceFile(fileNames[index]);
    const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    trial.typeErrors = ts.formatDiagnostics(errors, host);
  });
}

/** Makes a trial of each graph: its model, its sources, and what the generator and the compiler said of them. */
export function prepare(graphs) {
  const trials = graphs.map((graph, index) => {
    const name = `g${index}`;
    const model = analyse(graph);
    const trial = { graph, name, model, spec: specOf(graph, model, name), modules: modulesOf(graph, model, name) };
    writeFileSync(join(folder, `${name}.ts`), trial.spec);
    for (const [module, text] of Object.entries(trial.modules))
      writeFileSync(join(folder, `${name}-${module}.ts`), text);
    return trial;
  });
  const kindOf = ({ model, graph }) => (model.faults.length > 0 ? "refused" : graph.flag);
  const accepted = ["refused", "none", "standalone", "trace"].flatMap((kind) =>
    generateFor(
      trials.filter((trial) => kindOf(trial) === kind),
      { standalone: kind === "standalone", trace: kind === "trace" },
    ),
  );
  const generated = accepted.filter((trial) => trial.generated);
  typeCheck(generated);
  for (const trial of generated) {
    trial.code = toJavaScript(trial.generated);
    trial.moduleCode = new Map(
      Object.entries(trial.modules).map(([module, text]) => [`./${trial.name}-${module}.js`, toJavaScript(text)]),
    );
  }
  return trials;
}

function checkVerdict({ model, errors }) {
  const kinds = new Set(model.faults.map(({ kind }) => kind));
  const codes = new Set(errors.map(({ code }) => code));
  const said = errors.map(({ code, message }) => `${code}: ${message.filter((part) => !part.file).join("")}`);
  const verdicts = `the model found [${[...kinds]}], the generator [${said.join("; ")}]`;
  assert.equal(codes.has("DI002"), kinds.has("cycle"), verdicts);
  assert.equal(codes.has("DI008"), kinds.has("async"), verdicts);
  // What is listed in a scope that the consumer is not in is either missing or captive.
  assert.equal(codes.has("DI003") || codes.has("DI001"), kinds.has("captive") || kinds.has("unseen"), verdicts);
  if (!kinds.has("unseen")) assert(!codes.has("DI001"), verdicts);
  assert.equal(codes.size > 0, kinds.size > 0, verdicts);
}

/** What a generated file keeps of a graph. */
function outline({ scopes, providers }) {
  const isDetail = (key) => /^(line|column|expression|groups|deadlines|alias|typeFile)$/.test(key);
  return JSON.parse(JSON.stringify({ scopes, providers }, (key, value) => (isDetail(key) ? undefined : value)));
}

let unhandled = [];
process.on("unhandledRejection", (reason) => unhandled.push(reason));
// Without a listener, Node warns when a trial later reads a rejection that is already counted.
process.on("rejectionHandled", () => {});

/** Throws if the trial goes against the model. `changed` may hold other `code` or another `runtime` to run. */
export async function check(trial, changed = {}) {
  const { graph, model } = trial;
  checkVerdict(trial);
  if (model.faults.length > 0) return undefined;
  assert(!trial.typeErrors, trial.typeErrors);
  world = new World(graph, replacedTypes(graph, model));
  world.mayStall = reopensInLoop(model);
  const evaluated = (name) => evaluate(trial.moduleCode.get(name), () => world.probe);
  const modules = {
    "./probe.js": world.probe,
    [`./${trial.name}-services.js`]: evaluated(`./${trial.name}-services.js`),
    ...(graph.flag === "standalone" ? {} : { "di-gen/runtime": changed.runtime ?? runtime }),
  };
  const { createApp, graphApp } = evaluate(
    changed.code ?? trial.code,
    (name) => modules[name] ?? assert.fail(`${name} is imported at once`),
    (name) => world.load(name, () => modules[name] ?? evaluated(name)),
  );
  assert.deepEqual(outline(graphApp), outline(trial.publicGraph), "graphApp is not the graph of the command");
  unhandled = [];
  await world.play(createApp);
  assert.deepEqual(unhandled, [], "an unhandled rejection");
  verify(world, model, trial.generated);
  return world;
}
