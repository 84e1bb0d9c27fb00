import { existsSync } from "node:fs";
import { join } from "node:path";
import { describeInBrowser, launchBrowser } from "../support/browser";
import { eventually, startNode } from "../support/processes";
import { checkout, makeProject, runNode, strictest, writeTree } from "../support/project";
import { generate } from "../support/wiring";
import { generatedText, greeter, missingVoice, mute, voice, wasteful } from "./greeter";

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
