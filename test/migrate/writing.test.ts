// `migrate --write` loses no file and no byte of one, whatever goes wrong.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cliPath, loadBuilt, readTree, runNode, temporaryFolder, writeTree } from "../support/project";
import { appWith, migrate } from "./apps";

const bell = `import { injectable } from "tsyringe";

// It says „ding“.
@injectable()
export class Bell {
\tring() { return "ding"; } // Loudly.
}
`;

const main = `import "reflect-metadata";
import { container } from "tsyringe";
import { Bell } from "./bell.js";

container.registerSingleton("Bell", Bell);
export const sound = container.resolve<Bell>("Bell").ring();
`;

const switchedBell = '// It says „ding“.\nexport class Bell {\n\tring() { return "ding"; } // Loudly.\n}\n';
const app = (more = {}) => appWith("tsyringe", { "bell.ts": bell, "main.ts": main, ...more });
const sources = (folder) => readTree(join(folder, "src"));

function git(folder, ...args) {
  const identity = ["-c", "user.name=t", "-c", "user.email=t@example.com"];
  expect(spawnSync("git", [...identity, ...args], { cwd: folder, encoding: "utf8" })).toMatchObject({ status: 0 });
}

test("it writes only what git could give back, as its dry run shows, and only once", () => {
  const folder = app();
  const before = sources(folder);
  expect(migrate(folder, { write: true })).toMatchObject({ status: 2, text: expect.stringContaining("is not in git") });
  git(folder, "init", "-q");
  git(folder, "add", "src");
  git(folder, "commit", "-qm", "first");
  writeTree(folder, { "src/main.ts": `${main}// A thought.\n` });
  expect(migrate(folder, { write: true })).toMatchObject({
    status: 2,
    text: expect.stringContaining("src/main.ts has uncommitted changes"),
  });
  git(folder, "checkout", "-q", "src");

  const { text } = migrate(folder, { write: true, "dry-run": true });
  expect(sources(folder)).toEqual(before);
  writeFileSync(join(folder, "move.patch"), text.slice(0, text.indexOf("\nRead ") + 1));
  expect(migrate(folder, { write: true }).status).toBe(0);
  const after = sources(folder);
  expect(after["bell.ts"]).toBe(switchedBell);
  expect(migrate(folder, { write: true })).toMatchObject({ status: 0, text: expect.stringContaining("already been") });
  expect(sources(folder)).toEqual(after);
  git(folder, "apply", "--reverse", "move.patch");
  expect(sources(folder)).toEqual(before);
});

test("a file keeps its line ends, its encoding and its byte-order mark", () => {
  const folder = app();
  writeTree(folder, { "eslint.config.js": "" });
  const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  writeFileSync(join(folder, "src/bell.ts"), Buffer.from(windows(bell), "utf16le"));
  writeFileSync(join(folder, "src/main.ts"), windows(main));
  expect(migrate(folder, { write: true, force: true }).status).toBe(0);
  expect(sources(folder)["app.container.ts"]).toMatch(/^\/\/ .*\r\n\/\* eslint-disable \*\/\r\nimport /);
  expect(readFileSync(join(folder, "src/bell.ts"), "utf16le")).toBe(windows(switchedBell));
  expect(readFileSync(join(folder, "src/main.ts"), "utf8")).toBe(
    windows(`import { container } from "./app.bridge.js";
import { Bell } from "./bell.js";
import { connectSpec } from "./app.tokens.js";

connectSpec();
export const sound = container.resolve<Bell>("Bell").ring();
`),
  );
});

test("a file of the user's with the bridge's name is not replaced", () => {
  const folder = app({ "app.bridge.ts": "export const mine = 1;\n" });
  const before = sources(folder);
  expect(migrate(folder, { write: true, force: true })).toEqual({ status: 2, text: expect.stringContaining("exists") });
  expect(sources(folder)).toEqual(before);
});

describe("rewriting many files", () => {
  const journal = join(cliPath, "../../transformer/project/rewrite/journal.js");
  const { rewriteAll, undoUnfinished } = loadBuilt("transformer/project/rewrite/journal.js");
  const original = { "a.ts": "a", "b.ts": "b", "old/c.ts": "c" };

  function changes() {
    const folder = temporaryFolder();
    writeTree(folder, original);
    const files = [
      { path: `${folder}/a.ts`, before: "a", text: "A" },
      { path: `${folder}/new/d.ts`, before: undefined, text: "D" },
      { path: `${folder}/b.ts`, before: "b", text: "B" },
      { path: `${folder}/old/c.ts`, before: "c", text: undefined },
    ];
    return { folder, files };
  }

  /** Does `action` in place of the nth call that changes a file's name or removes it. */
  function interrupted(step, action) {
    const { folder, files } = changes();
    const script = `const fs = require("node:fs"); let count = 0;
      for (const name of ["renameSync", "rmSync"]) {
        const real = fs[name];
        fs[name] = (...given) => { if (++count === ${step}) ${action}; return real(...given); };
      }
      require(${JSON.stringify(journal)}).rewriteAll(${JSON.stringify(files)}, ${JSON.stringify(folder)});`;
    return { folder, ...runNode(folder, ["-e", script]) };
  }

  test.each([1, 3, 6])("can be undone after a kill at step %d", (step) => {
    const { folder, status } = interrupted(step, 'process.kill(process.pid, "SIGKILL")');
    expect(status).not.toBe(0);
    expect(undoUnfinished(folder)).toBe(step > 1);
    expect(readTree(folder)).toEqual(original);
    expect(existsSync(`${folder}/new`)).toBe(false);
  });

  test("puts all back by itself when a write fails", () => {
    const { folder, stderr } = interrupted(4, 'throw Object.assign(new Error(), { errno: -5, code: "EIO" })');
    expect(stderr).toContain("Cannot write");
    expect(readTree(folder)).toEqual(original);
  });

  test("leaves alone a file that was edited after the kill", () => {
    const { folder } = interrupted(3, 'process.kill(process.pid, "SIGKILL")');
    writeTree(folder, { "a.ts": "mine" });
    expect(() => undoUnfinished(folder)).toThrow(/a\.ts was edited since/);
    expect(readTree(folder)["a.ts"]).toBe("mine");
  });

  test.each([
    ["has changed meanwhile", Buffer.from("other"), "b"],
    ["is not UTF-8", Buffer.from([0x62, 0xe9]), "b\uFFFD"],
  ])("changes nothing if a file %s", (_, bytes, before) => {
    const { folder, files } = changes();
    writeFileSync(`${folder}/b.ts`, bytes);
    const read = files.map((file) => (file.before === "b" ? { ...file, before } : file));
    expect(() => rewriteAll(read, folder)).toThrow(/Cannot write .*b\.ts: it (changed|is not UTF-8)/);
    expect(readTree(folder)["a.ts"]).toBe("a");
    expect(readFileSync(`${folder}/b.ts`)).toEqual(bytes);
  });
});
