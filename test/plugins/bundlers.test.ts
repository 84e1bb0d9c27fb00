import { existsSync } from "node:fs";
import { join } from "node:path";
import { describeInBrowser, launchBrowser } from "../support/browser";
import { eventually, startNode } from "../support/processes";
import { checkout, makeProject, runNode, strictest, writeTree } from "../support/project";
import { generate } from "../support/wiring";
import {
  exactSpec,
  generatedText,
  greeter,
  guessing,
  missingVoice,
  mute,
  reformatted,
  voice,
  wasteful,
} from "./greeter";

const drive = join(__dirname, "bundlers/drive.mjs");
const build = (folder, bundler, options = {}) =>
  runNode(folder, ["--no-opt", drive, bundler, "build", JSON.stringify(options)]);
const printedBy = (folder) => runNode(folder, ["out/main.js"]).stdout;

/** No bundle holds this file, yet it decides the wiring. */
const mendedType = { "src/voice.ts": greeter["src/voice.ts"] };
const brokenType = { "src/voice.ts": "export interface Sound {}\n" };

describe.each(["esbuild", "rollup", "vite", "webpack"])("di-gen/%s", (bundler) => {
  test("a first build generates what the command does, and passes warnings on", () => {
    const folder = makeProject({ ...greeter, ...wasteful });
    const { status, stdout } = build(folder, bundler, { standalone: true });
    expect(stdout).toMatch(/^warning: .*src\/container.ts\(4,\d+\): .*DI101[^]*\nbuilt\n$/);
    expect(status).toBe(0);
    expect(printedBy(folder)).toBe("English voice\n");
    const written = generatedText(folder);
    expect(generate(folder, { standalone: true }).files[0].text).toBe(written);
  });

  test("wiring errors fail a build, and rebuilds follow new files and those imported for types only", async () => {
    const folder = makeProject({ ...greeter, ...mute });
    const { printed } = startNode(folder, ["--no-opt", drive, bundler, "watch"]);
    const first = await printed(/^(built|failed)$/m);
    expect(first).toMatch(/src\/greeter.ts\(4,15\): [^]*failed$/);
    expect(first).toContain(missingVoice);
    expect(existsSync(join(folder, "src/container.gen.ts"))).toBe(false);

    const expectBuilt = async (text) => {
      await printed(/^built$/m);
      await eventually(() => expect(printedBy(folder)).toBe(text));
    };
    const inNewFolder = (name) => ({ "src/voices/french.ts": voice(name).replace("./", "../") });

    // Rollup lists a folder before it watches it, and never sees a subfolder made in between. A rebuild proves that
    // this moment is past.
    await saveUntil(folder, brokenType, () => printed(/DI005[^]*^failed$/m));
    await saveUntil(folder, mendedType, () => printed(/DI001[^]*^failed$/m));

    await saveUntil(folder, inNewFolder("French"), () => expectBuilt("French voice\n"));
    await saveUntil(folder, brokenType, () => printed(/DI005[^]*^failed$/m));
    await saveUntil(folder, { ...inNewFolder("Belgian"), ...mendedType }, () => expectBuilt("Belgian voice\n"));
  });
});

/** A bundler reports a build before its watchers stand, so the edit is saved again until it is noticed. */
async function saveUntil(folder, files, noticed) {
  writeTree(folder, files);
  const again = setInterval(() => writeTree(folder, files), 3000);
  await noticed().finally(() => clearInterval(again));
}

test("strict fails a build on a warning, and project names the tsconfig", () => {
  const config = { compilerOptions: { ...strictest, rootDir: ".." }, include: ["../src"] };
  const folder = makeProject({ ...greeter, ...wasteful, "tsconfig.json": undefined, "config/app.json": config });
  const { status, stdout } = build(folder, "vite", { project: "config/app.json", strict: true });
  expect(stdout).toMatch(/^error: [^]*DI101[^]*\nfailed\n$/);
  expect(status).toBe(1);
});

test("a guess passes a strict build as a warning, and fails one under exact()", () => {
  const folder = makeProject({ ...greeter, ...guessing });
  expect(build(folder, "esbuild", { strict: true }).stdout).toMatch(/^warning: .*DI203[^]*\nbuilt\n$/);
  writeTree(folder, exactSpec);
  expect(build(folder, "esbuild").stdout).toMatch(/^error: .*DI203[^]*\nfailed\n$/);
});

test("a build leaves a reformatted file alone, and replaces an edited one", () => {
  const folder = makeProject(greeter);
  const [{ text: fresh }] = generate(folder).files;
  const { text, edited } = reformatted(folder);
  for (const [stored, wanted] of [
    [text, text],
    [edited, fresh],
  ]) {
    writeTree(folder, { "src/container.gen.ts": stored });
    expect(build(folder, "esbuild").stdout).toBe("built\n");
    expect(generatedText(folder)).toBe(wanted);
  }
});

test.each(["loads", "resolves"])("esbuild follows the spec behind a plugin that %s every file", async (step) => {
  const folder = makeProject(greeter);
  const { printed } = startNode(folder, ["--no-opt", drive, "esbuild", "watch"], { PLUGIN_BEFORE: step });
  await printed(/^built$/m);
  await saveUntil(folder, brokenType, () => printed(/DI005[^]*^failed$/m));
});

test.each([{ bundle: true, splitting: true }, { bundle: false }])(
  "esbuild's output with %j is the same in any position",
  async (mode) => {
    const folder = makeProject({ ...greeter, "src/other.ts": "console.log(1);" });
    const [{ build }, diGen] = ["esbuild", "di-gen/esbuild"].map((name) => globalThis.requireOutsideJest(name));
    const settings = {
      ...mode,
      absWorkingDir: folder,
      entryPoints: ["src/main.ts", "src/other.ts"],
      format: "esm",
      outdir: "out",
      write: false,
    };
    const outputWith = async (plugins) =>
      (await build({ ...settings, plugins })).outputFiles.map(({ text }) => text).join();
    const other = { name: "other", setup() {} };
    expect(await outputWith([other, diGen()])).toBe(await outputWith([diGen(), other]));
  },
);

test.each([/node_modules/, /[\\/]dist[\\/]/, /^[^./]/, /^[^.]/])(
  "esbuild builds behind a plugin that makes %p external",
  async (pattern) => {
    const [{ build }, diGen] = ["esbuild", "di-gen/esbuild"].map((name) => globalThis.requireOutsideJest(name));
    // esbuild refuses a RegExp of Jest's sandbox.
    const filter = globalThis.requireOutsideJest("node:vm").runInThisContext(String(pattern));
    const setup = ({ onResolve }) => onResolve({ filter }, ({ path }) => ({ path, external: true }));
    const { outputFiles } = await build({
      absWorkingDir: makeProject(greeter),
      entryPoints: ["./src/main.ts"],
      bundle: true,
      write: false,
      plugins: [{ name: "outside", setup }, diGen()],
    });
    expect(outputFiles[0].text).toContain("new English()");
  },
);

test("a Vite plugin that has served generates for a later build", () => {
  const folder = makeProject(greeter);
  const later = JSON.stringify({ "src/english.ts": voice("French") });
  const { stdout, stderr } = runNode(folder, [join(__dirname, "bundlers/serve-then-build.mjs"), later]);
  expect(stderr).toBe("");
  expect(stdout).toContain("new French()");
});

test("bad options and an unreadable project get short errors", async () => {
  const diGen = globalThis.requireOutsideJest("di-gen/rollup");
  const { rollup } = globalThis.requireOutsideJest("rollup");
  expect(() => diGen({ standAlone: true })).toThrow('has no option "standAlone"');
  expect(() => diGen({ strict: "no" })).toThrow('"strict" must be true or false');
  expect(() => diGen({ project: 1 })).toThrow('"project" must be a path');
  const buildIn = (project) => rollup({ input: "main.js", plugins: [diGen({ project })] });
  await expect(buildIn(join(checkout, "nowhere"))).rejects.toThrow('does not exist. Give the "project" option');
  await expect(buildIn(makeProject({ "tsconfig.json": "{" }))).rejects.toThrow("tsconfig.json cannot be read");
});

async function startDevServer(files, savedEarly = {}) {
  const folder = makeProject({
    ...greeter,
    ...files,
    // As in Vite's templates.
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": { compilerOptions: strictest, include: ["src"] },
    "index.html": '<script type="module" src="/src/main.ts"></script>',
  });
  const { printed } = startNode(folder, [join(__dirname, "bundlers/serve.mjs"), JSON.stringify(savedEarly)]);
  const log = await printed(/listening at \S+\n/);
  const address = log.trim().split(" ").at(-1)!;
  const expectServed = (status, text) =>
    eventually(async () => {
      const response = await fetch(`${address}src/container.gen.ts`);
      expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(text)]);
    });
  return { folder, log, address, expectServed };
}

test("Vite's dev server starts on broken wiring, and serves the generated file only while it is sound", async () => {
  const { folder, log, expectServed } = await startDevServer(mute);
  expect(log).toContain(missingVoice);
  await expectServed(500, "DI001");
  writeTree(folder, { "src/french.ts": voice("French") });
  await expectServed(200, "new French");
  writeTree(folder, brokenType);
  await expectServed(500, "DI005");
});

test("Vite's dev server takes in a file that is saved while it starts", async () => {
  const { log, expectServed } = await startDevServer(mute, { "src/french.ts": voice("French") });
  expect(log).toContain(missingVoice);
  await expectServed(200, "new French");
});

describeInBrowser("a page of Vite's dev server", () => {
  test("follows an edit, shows a wiring error, and recovers", async () => {
    const { folder, address } = await startDevServer({});
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      const logged: string[] = [];
      page.on("console", (message) => logged.push(message.text()));
      const expectLogged = (text) => eventually(() => expect(logged).toContain(text)).then(() => logged.splice(0));
      await page.goto(address);
      await eventually(() => expect(logged).toContain("[vite] connected."));
      await expectLogged("English voice");

      writeTree(folder, { "src/english.ts": voice("French") });
      await expectLogged("French voice");
      writeTree(folder, brokenType);
      await page.locator("vite-error-overlay").getByText("DI005").waitFor();
      writeTree(folder, mendedType);
      await expectLogged("French voice");
      expect(await page.locator("vite-error-overlay").count()).toBe(0);
    } finally {
      await browser.close();
    }
  });
});
