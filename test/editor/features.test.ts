// Every feature, in both editors. One server of each kind serves all the projects.
import { execFileSync } from "node:child_process";
import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { appWith } from "../migrate/apps";
import { eventually } from "../support/processes";
import { makeProject, readTree, sourcesIn, strictest, temporaryFolder, writeTree } from "../support/project";
import { LanguageClient, TsserverClient } from "./editors";
import { makeShop, makeWorkspace, plugins, shop } from "./projects";

const [parts, smtp, spec] = ["src/größe.ts", "src/smtp.ts", "src/container.ts"];
const needsHost = shop[smtp].replace("send()", "constructor(readonly host: string) {} send()");
const withEntry = (entry, names = "") =>
  shop[spec]
    .replace("(makeRéport))", `(makeRéport), ${entry})`)
    .replace("type Signup", `Signup${names}`)
    .replace("{ container", "{ decorate, value, container");

describe.each([
  ["di-gen lsp", () => new LanguageClient()],
  ["tsserver", () => new TsserverClient(makeProject({}))],
])("%s", (_, connect) => {
  let editor;
  beforeAll(async () => (editor = await connect().start()));
  afterAll(() => editor.stop());

  async function open(folder, ...names) {
    for (const file of [...editor.texts.keys()]) await editor.close(file.slice(editor.folder.length + 1));
    editor.folder = folder;
    for (const name of names) await editor.type(name);
  }
  const expectProblems = (name, wanted) => eventually(async () => expect(await editor.problems(name)).toEqual(wanted));

  describe("in one project", () => {
    let folder;
    beforeAll(() => (folder = makeShop()));
    beforeEach(() => open(folder, parts, smtp, spec));

    test("diagnostics follow unsaved edits, a quick fix mends them, and nothing is written", async () => {
      const saved = readTree(join(folder, "src"));
      await expectProblems(smtp, []);
      await editor.type(smtp, needsHost);
      await expectProblems(smtp, ["DI001 src/smtp.ts:2 host"]);

      // The edit has to fit the spec as it is in the editor.
      await editor.type(spec, `// unsaved 😀\n${shop[spec]}`);
      const [fix, ...others] = await editor.fixes(smtp, "readonly ho|st");
      expect([fix.title, others]).toEqual(['add input<string>("host") to App (src/container.ts:4)', []]);
      expect(fix.texts).toEqual({
        [spec]: `// unsaved 😀\n${shop[spec]}`
          .replace("singleton }", "singleton, input }")
          .replace("(makeRéport))", '(makeRéport), input<string>("host"))'),
      });
      await editor.type(spec, fix.texts[spec]);
      await expectProblems(smtp, []);

      await editor.close(spec);
      await expectProblems(smtp, ["DI001 src/smtp.ts:2 host"]);
      expect(readTree(join(folder, "src"))).toEqual(saved);
    });

    test("a hover says what a parameter gets and why, and who gets a provider", async () => {
      const gets = "gets `Smtp` (unlisted, src/smtp.ts:2): auto-wired, as no listed provider serves the type.";
      expect(await editor.hover(parts, "readonly mai|ler")).toBe(`In App, \`Signup(mailer)\` ${gets}`);
      expect(await editor.hover(parts, "({ clock, |mailer }")).toBe(`In App, \`makeRéport(mailer)\` ${gets}`);
      expect(await editor.hover(parts, "readonly n|ote")).toBe("In App, `Signup(note)`: optional and left empty.");
      expect(await editor.hover(spec, "{ sig|nup")).toMatch(/^In App, `App.signup` gets `Signup`/);
      expect(await editor.hover(smtp, "class Sm|tp")).toBe(
        "In App, `Smtp` (unlisted) is given to:\n- `Signup(mailer)` at src/größe.ts:4\n- `makeRéport(mailer)` at src/größe.ts:6",
      );
      expect(await editor.hover(parts, "n|ow = 0")).toBe("");

      await editor.type(spec, withEntry('value("[x](y)").named("note")'));
      expect(await editor.hover(parts, "readonly n|ote")).toContain(
        "gets `value<string>` (singleton, src/container.ts:3): matched by name",
      );
    });

    test("a parameter leads to its provider, and a provider to its consumers", async () => {
      expect(await editor.providers(parts, "readonly mai|ler")).toEqual(["src/smtp.ts:2 Smtp"]);
      expect(await editor.references(smtp, "class Sm|tp")).toContain("src/größe.ts:4 mailer");
      expect(await editor.references(spec, "singleton(make|Réport")).toContain("src/container.ts:3 report");

      const retry = "export class Retry implements Mailer { constructor(readonly inner: Mailer) {} send() {} }\n";
      await editor.type(parts, retry + shop[parts]);
      await editor.type(spec, withEntry("decorate(Retry)", ", Retry"));
      expect(await editor.providers(parts, "readonly mai|ler")).toEqual(["src/größe.ts:1 Retry", "src/smtp.ts:2 Smtp"]);
      expect(await editor.hover(parts, "readonly mai|ler")).toMatch(/gets `Retry` \(.*\) around `Smtp`/);
      expect(await editor.references(smtp, "class Sm|tp")).toEqual(
        expect.arrayContaining(["src/größe.ts:1 inner", "src/größe.ts:5 mailer"]),
      );
    });

    test.each([
      ["singleton(Signup).with({ | })", ["mailer: Mailer", "clock: Clock", "note: string"]],
      ['singleton(Signup).named("a").with({ note: value("😀"), /* ä */ cl| })', ["mailer: Mailer", "clock: Clock"]],
      ["singleton(makeRéport).with({|})", ["clock: Clock", "mailer: Mailer"]],
      ["singleton(Signup).with({ clock: , |", ["mailer: Mailer", "note: string"]],
      ["singleton(class { constructor(readonly ä: number) {} }).with({ |", ["ä: number"]],
      ["singleton(Signup).with({ note: value({ | }) })", []],
      ["singleton(Signup).with({ note: value(1, |) })", []],
      ["singleton(Signup).with({}), |", []],
      ["singleton(Unknown).with({ | })", []],
    ])("the keys of %s", async (entry, keys) => {
      await editor.type(spec, withEntry(entry.replace("|", "")));
      expect(await editor.keys(spec, entry)).toEqual(keys);
    });

    test("broken syntax is one error in its file, and the rest is still answered", async () => {
      await editor.type(smtp, shop[smtp].replace("send() {}", "send( {"));
      await expectProblems(smtp, [expect.stringMatching(/^DI005 /)]);
      expect(await editor.providers(parts, "readonly clo|ck")).toEqual(["src/größe.ts:3 Clock"]);
      expect(await editor.fixes(smtp, "send( {|")).toEqual([]);

      await editor.type(spec, shop[spec].replace("));", ""));
      await expectProblems(spec, [expect.stringMatching(/^DI007 /)]);
      expect(await editor.hover(parts, "readonly clo|ck")).toBe("");
      expect(await editor.references(parts, "class Clo|ck")).not.toContain("src/größe.ts:4 clock");

      await editor.type(spec, shop[spec]);
      await editor.type(smtp, shop[smtp]);
      await expectProblems(smtp, []);
      expect(await editor.hover(parts, "readonly clo|ck")).toContain("gets `Clock`");
    });

    test("a file that was never saved takes part", async () => {
      await editor.type("src/ses.ts", shop[smtp].replace("Smtp", "Ses"));
      await expectProblems(parts, ["DI004 src/größe.ts:4 mailer"]);
    });
  });

  test("a package of a workspace is answered by the app that wires it, which need not be open", async () => {
    const [library, app] = ["packages/mail/src/index.ts", "packages/app/src/container.ts"];
    await open(makeWorkspace(plugins), library);
    await expectProblems(library, ["DI001 packages/mail/src/index.ts:2 host"]);
    const [fix] = await editor.fixes(library, "readonly ho|st");
    await editor.type(app, fix.texts[app]);
    await expectProblems(library, []);
    expect(await editor.hover(library, "readonly ho|st")).toContain('gets `input<string>("host")`');
    expect(await editor.providers(library, "readonly ho|st")).toEqual([`${app}:3 input<string>("host")`]);
    expect(await editor.references(library, "class Sm|tp")).toContain(`${app}:3 smtp`);

    await editor.type(library, `\n${editor.textOf(editor.path(library))}`);
    expect(await editor.providers(app, "{ sm|tp")).toEqual([`${library}:3 Smtp`]);
    const entry = "singleton(Smtp).with({ | })";
    await editor.type(
      app,
      `import { group, singleton } from "di-gen";\nimport { Smtp } from "mail";\ngroup(${entry.replace("|", "")});`,
    );
    expect(await editor.keys(app, entry)).toEqual(["host: string"]);
  });

  test("a project that is opened through a link is answered in the editor's own paths", async () => {
    const link = join(temporaryFolder(), "link");
    symlinkSync(makeShop(), link);
    await open(link, parts);
    expect(await editor.providers(parts, "readonly mai|ler")).toEqual(["src/smtp.ts:2 Smtp"]);
    await editor.type(smtp, needsHost);
    await expectProblems(smtp, ["DI001 src/smtp.ts:2 host"]);
  });

  test("the sources of a published library cannot be opened, so the spec stands in for them", async () => {
    const library = sourcesIn("test/fixtures/stored/library-1", "node_modules");
    const container = `import { autowire, container, singleton } from "di-gen";
import { Stock } from "checks";
export const App = container<{ stock: Stock }>(singleton(Stock), autowire(false));`;
    await open(makeProject({ ...library, [spec]: container }, { plugins, skipLibCheck: true }), spec);
    await expectProblems(spec, [`DI001 ${spec}:3 App`, `DI001 ${spec}:3 App`]);
    expect(await editor.providers(spec, "{ st|ock")).toEqual([`${spec}:3 singleton(Stock)`]);
    expect(await editor.fixes(spec, "const A|pp")).toContainEqual(
      expect.objectContaining({ title: expect.stringContaining("add transient(Ticket)") }),
    );
  });

  test("a project with no spec shows the audit", async () => {
    const main = `// 😀
import { Injectable, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
@Injectable() export class Oven {}
@Injectable() export class Bakery { constructor(readonly oven: Oven) {} }
@Module({ providers: [Oven] }) export class KitchenModule {}
// di-gen-allow DI306
@Module({ imports: [KitchenModule], providers: [Bakery] }) export class AppModule {}
await NestFactory.createApplicationContext(AppModule);
`;
    const compilerOptions = { ...strictest, plugins, experimentalDecorators: true, emitDecoratorMetadata: true };
    await open(
      appWith("nest", { "main.ts": main }, { "tsconfig.json": { compilerOptions, include: ["src"] } }),
      "src/main.ts",
    );
    await expectProblems("src/main.ts", ["DI301 src/main.ts:5 oven"]);
    const [fix] = await editor.fixes("src/main.ts", "readonly ov|en");
    await editor.type("src/main.ts", fix.texts["src/main.ts"]);
    await expectProblems("src/main.ts", []);
    expect(await editor.providers("src/main.ts", "readonly ov|en")).toEqual(["src/main.ts:4 Oven"]);
  });

  test("a change of branch and a deleted tsconfig are followed", async () => {
    const folder = makeShop();
    const tsconfig = readTree(join(folder))["tsconfig.json"];
    const git = (line) =>
      execFileSync("git", `-c user.name=a -c user.email=a@example.com ${line}`.split(" "), {
        cwd: folder,
        stdio: "pipe",
      });
    const commit = (branch) => [`switch -c ${branch}`, "add src", "commit -m change"].forEach(git);
    git("init");
    rmSync(join(folder, smtp));
    commit("bare");
    writeTree(folder, { "src/mail/ses.ts": shop[smtp].replace("Smtp", "Ses").replace("./", "../") });
    commit("ses");
    await open(folder, parts);
    await expectProblems(parts, []);

    git("switch bare");
    await expectProblems(parts, ["DI001 src/größe.ts:4 mailer"]);
    git("switch ses");
    await expectProblems(parts, []);
    expect(await editor.providers(parts, "readonly mai|ler")).toEqual(["src/mail/ses.ts:2 Ses"]);

    const expectHover = (words) =>
      eventually(async () => expect(await editor.hover(parts, "readonly mai|ler")).toMatch(words));
    rmSync(join(folder, "tsconfig.json"));
    await expectHover(/^$/);
    writeTree(folder, { "tsconfig.json": tsconfig });
    await expectHover(/gets `Ses`/);
  });
});
