import { existsSync } from "node:fs";
import { join } from "node:path";
import { apply } from "../fixes/support";
import { cliPath, runCli, runNode, writeTree } from "../support/project";
import { expectSarif } from "../support/sarif";
import { makeApp, output, spec, withGuess } from "./support";

const needsHost = {
  "src/container.ts": `// Größe: 😀\n${spec()}`,
  "src/mailer.ts": `import type { Mailer } from "./server.js";
/* 😀 */ export class Smtp implements Mailer { constructor(readonly host: string) {} send() { return ""; } }`,
};

test("--format json gives edits that mend the project, also after a run that the cache has kept", () => {
  const folder = makeApp(needsHost);
  expect(runCli(folder).status).toBe(1);
  const { status, stdout, stderr } = runCli(folder, "check", "--format", "json");
  const report = JSON.parse(stdout);
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  expect(report).toEqual({
    version: 1,
    diagnostics: [
      {
        ...{ code: "DI001", severity: "error", file: "src/mailer.ts", line: 2, column: 69 },
        message: expect.stringMatching(/^nothing provides string named "host".*\nApp.server -> /),
        fixes: [{ title: 'add input<string>("host") to App (src/container.ts:5)', edits: expect.any(Array) }],
      },
    ],
  });
  apply(report.diagnostics[0].fixes[0].edits.map((edit) => ({ ...edit, file: join(folder, edit.file) })));

  const clean = `${JSON.stringify({ version: 1, diagnostics: [] }, undefined, 2)}\n`;
  const stale = `${output} is missing. Run di-gen.\n`;
  expect(runCli(folder, "check", "--format", "json")).toEqual({ status: 1, stdout: clean, stderr: stale });
  expect(runCli(folder, "--format", "json")).toEqual({ status: 0, stdout: clean, stderr: `Wrote ${output}\n` });
});

test("--format sarif follows the schema, and a warning fails nothing", () => {
  const folder = makeApp(withGuess);
  const { status, stdout } = runCli(folder, "--format", "sarif");
  const log = JSON.parse(stdout);
  expectSarif(log);
  expect(status).toBe(0);
  expect(log.runs[0].results).toMatchObject([
    {
      ruleId: "DI203",
      level: "warning",
      fixes: [
        { description: { text: expect.stringMatching(/^if it may be empty: add allow\("DI203", Server, "hooks"\)/) } },
      ],
    },
  ]);
  expect(existsSync(join(folder, output))).toBe(true);
});

test("a wrong format is refused before anything is written", () => {
  const folder = makeApp();
  expect(runCli(folder, "--format", "svg")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("json, sarif"),
  });
  expect(runCli(folder, "--watch", "--format", "json")).toMatchObject({ status: 2, stdout: "" });
  expect(existsSync(join(folder, output))).toBe(false);
});

(existsSync("/dev/full") ? test : test.skip)("a full disk is named as the cause", () => {
  const folder = makeApp();
  writeTree(folder, {
    "full.cjs":
      'const fs = require("node:fs"), write = fs.writeFileSync; fs.writeFileSync = (_, text) => write("/dev/full", text);',
  });
  expect(runNode(folder, ["--require", "./full.cjs", cliPath, "--no-cache"])).toMatchObject({
    status: 2,
    stderr: `di-gen: Cannot write ${output}: there is no room left on its disk. Free some, and run di-gen again.\n`,
  });
});
