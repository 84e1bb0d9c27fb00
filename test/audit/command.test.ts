import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { appWith, libraries } from "../migrate/apps";
import { checkout, makeProject, readTree, runCli } from "../support/project";
import { expectSarif } from "../support/sarif";
import { applyEdits, command, says } from "./support";

const bakery = `// Größe: 😀
import { Injectable, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
@Injectable() export class Oven {}
@Injectable() export class Bakery { constructor(readonly oven: Oven) {} }
@Module({ providers: [Oven] }) export class KitchenModule {}
@Module({ imports: [KitchenModule], providers: [Bakery] }) export class AppModule {}
await NestFactory.createApplicationContext(AppModule);
`;
const mended = bakery.replace("providers: [Oven]", "providers: [Oven], exports: [Oven]");
const app = (text, name = "main.ts") => appWith("nest", { [name]: text });

test("an error exits with 1, and nothing is written, not even a cache", () => {
  const folder = app(bakery);
  const listing = () => [readTree(join(folder, "src")), readdirSync(folder), readdirSync(join(folder, "node_modules"))];
  const before = listing();
  expect(runCli(folder, "audit")).toEqual({
    status: 1,
    stdout: "Read 2 providers and 1 need of AppModule (NestJS).\n\n",
    stderr: says("error DI301", "KitchenModule has Oven, but does not export it", "Found 1 error and 1 warning."),
  });
  expect(listing()).toEqual(before);
});

test("the edits of --format json mend the app, whose warning then fails only --strict", () => {
  const folder = app(bakery);
  const { status, stdout, stderr } = command(folder, "audit", "--format", "json");
  const { version, diagnostics, unread } = JSON.parse(stdout);
  expect({ status, stderr, version, unread }).toEqual({ status: 1, stderr: "", version: 1, unread: [] });
  expect(diagnostics[0]).toEqual({
    ...{ code: "DI301", severity: "error", file: "src/main.ts", line: 5, column: 58 },
    message: says("nothing provides Oven", "\nAppModule -> Bakery(oven)\n"),
    fixes: [{ title: says("add Oven to the exports of KitchenModule"), edits: [expect.anything()] }],
  });
  applyEdits(diagnostics[0].fixes[0].edits.map((edit) => ({ ...edit, file: join(folder, edit.file) })));
  expect(readFileSync(join(folder, "src/main.ts"), "utf8")).toBe(mended);
  expect(command(folder, "audit")).toMatchObject({ status: 0, stderr: says("warning DI306: nothing uses Bakery") });
  expect(command(folder, "audit", "--strict").status).toBe(1);
});

test("--format sarif follows the schema, with fixes and with what was not read", () => {
  const unknown =
    '@Module({ providers: JSON.parse("[]") }) export class PluginModule {}\n@Module({ imports: [PluginModule, ';
  const folder = app(bakery.replace("@Module({ imports: [", unknown), "der Bäcker #1.ts");
  const log = JSON.parse(command(folder, "audit", "--format", "sarif").stdout);
  expectSarif(log);

  const [{ results, tool, invocations, originalUriBaseIds }] = log.runs;
  const { artifactLocation, region } = results[0].locations[0].physicalLocation;
  const text = readFileSync(new URL(artifactLocation.uri, originalUriBaseIds[artifactLocation.uriBaseId].uri), "utf8");
  expect(text.slice(region.charOffset, region.charOffset + region.charLength)).toBe("oven");
  expect(tool.driver.rules[results[0].ruleIndex].id).toBe("DI301");
  expect(results[0].fixes[0].artifactChanges[0].replacements[0].insertedContent.text).toBe(", exports: [Oven]");
  expect(invocations[0].toolExecutionNotifications).toHaveLength(1);
});

test("graph and why show the app, with its modules as groups", () => {
  const folder = app(bakery);
  const broken = runCli(folder, "graph", "--from", "nest");
  const [graph] = JSON.parse(broken.stdout).containers;
  expect(broken.status).toBe(1);
  expect(
    graph.providers.map(({ name, groups, needs }) => [name, groups, needs.map(({ rule }) => rule)]).sort(),
  ).toEqual([
    ["Bakery", ["AppModule"], ["missing"]],
    ["Oven", ["KitchenModule"], []],
  ]);
  expect(graph.errors[0]).toMatchObject({ code: "DI301", severity: "error" });
  writeFileSync(join(folder, "src/main.ts"), mended);
  expect(runCli(folder, "why", "Oven", "--from", "nest")).toEqual({
    status: 0,
    stdout: says("group: KitchenModule", "Bakery(oven) at src/main.ts:7 needs Oven: matched by its token"),
    stderr: "",
  });
});

test("a type import is an error, and once it is mended the second instance is a warning", () => {
  const gate = `import { Injectable } from "@nestjs/common";
import type { Tally } from "./tally.js";
@Injectable() export class Gate { constructor(readonly tally: Tally) {} }`;
  const folder = appWith("nest", {
    "tally.ts": 'import { Injectable } from "@nestjs/common";\n@Injectable() export class Tally { count = 0; }',
    "gate.ts": gate,
    "main.ts": `import { Injectable, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { Gate } from "./gate.js";
import { Tally } from "./tally.js";
@Injectable() export class Board { constructor(readonly tally: Tally) {} }
@Module({ providers: [Gate, Tally] }) export class DoorModule {}
@Module({ imports: [DoorModule], providers: [Board, Tally] }) export class AppModule {}
await NestFactory.createApplicationContext(AppModule);`,
  });
  expect(command(folder, "audit")).toMatchObject({ status: 1, stderr: expect.stringMatching(/gate\.ts.*error DI303/) });
  writeFileSync(join(folder, "src/gate.ts"), gate.replace("import type", "import"));
  expect(command(folder, "audit")).toMatchObject({ status: 0, stderr: says("warning DI304: Tally") });
});

describe("exits with 2", () => {
  const box = (name) => `export const ${name} = createContainer().register({ size: asValue(1) });\n`;
  const boxes = `import { asValue, createContainer } from "awilix";\n${box("north")}${box("south")}`;

  test.each([
    [
      "no container",
      () => makeProject({ "src/main.ts": "export {};" }),
      [],
      "There is no container of NestJS, Inversify",
    ],
    ["several containers", () => appWith("awilix", { "boxes.ts": boxes }), [], "Choose one with --container"],
    [
      "several libraries",
      () => appWith("nest", { "main.ts": mended, "boxes.ts": boxes }, libraries.awilix),
      ["--container", "none"],
      "none",
    ],
    ["an unknown library", () => app(bakery), ["--from", "spring"], "--from takes one of"],
    ["an unknown format", () => app(bakery), ["--format", "svg"], "There are: text, json, sarif."],
  ])("for %s", (_, project, flags, words) => {
    expect(command(project(), "audit", ...flags)).toEqual({ status: 2, stdout: "", stderr: says("di-gen: ", words) });
  });
});

test("the README shows the error of the manual's example, which the manual's test runs", () => {
  const [shown] = /^src.*error DI301[^`]*/m.exec(readFileSync(join(checkout, "README.md"), "utf8"));
  expect(readFileSync(join(checkout, "docs/audit.md"), "utf8")).toContain(shown);
});
