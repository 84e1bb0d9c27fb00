import { spawnSync } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { cliPath, runNode } from "../support/project";
import { makeApp, withError } from "./support";

const hasScript = /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? "");
if (!hasScript) console.warn("Skipped the tests in a terminal: they need util-linux's `script`.");

let folder;
beforeAll(() => {
  folder = makeApp({
    ...withError,
    "src/server.ts":
      "export interface Mailer { send(): string }\nexport class Server {\n\tconstructor(/* 郵\x1b[2J */ readonly mailer: Mailer) {}\n}\n",
    // Makes the run a long one.
    "slow.cjs": "const now = performance.now.bind(performance); performance.now = () => now() + 5000;",
  });
});

function inTerminal(env = {}) {
  const command = `'${process.execPath}' -r ./slow.cjs '${cliPath}'`;
  const options = { cwd: folder, encoding: "utf8", env: { PATH: process.env.PATH, TERM: "xterm", ...env } } as const;
  const { status, stdout } = spawnSync("script", ["-qec", command, "/dev/null"], options);
  return { status, screen: stdout.replaceAll("\r\n", "\n") };
}

(hasScript ? test : test.skip)("a terminal gets progress, colour and a code frame; a pipe and NO_COLOR do not", () => {
  const { status, screen } = inTerminal();
  expect(status).toBe(1);
  const lines = screen.split("\r\x1b[K");
  const report = lines.pop();
  expect(lines).toEqual(expect.arrayContaining(["Reading files (1)…", "Wiring tsconfig.json…"]));
  expect(report).toContain("\x1b[31m~~~~~~\x1b[39m");
  expect(stripVTControlCharacters(report)).toContain(`
  2 | export class Server {
  3 |   constructor(/* 郵\uFFFD[2J */ readonly mailer: Mailer) {}
    |                                     ~~~~~~
`);

  const piped = runNode(folder, ["-r", "./slow.cjs", cliPath, "--no-cache"]).stderr;
  expect(piped).toMatch(/^src\/server\.ts\(3,35\): error DI001/);
  expect(piped).not.toMatch(/[~\r]/);
  expect(stripVTControlCharacters(piped)).toBe(piped);
  expect(inTerminal({ NO_COLOR: "1" })).toEqual({ status: 1, screen: piped });
});
