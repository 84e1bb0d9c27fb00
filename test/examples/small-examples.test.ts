// examples/testing runs its own tests: jest.config.js lists it.
import { execSync } from "node:child_process";
import { join } from "node:path";
import { checkout, runNode, temporaryFolder, writeTree } from "../support/project";
import { expectCurrent, folderOf } from "./example";

const run = (example, ...args) => runNode(folderOf(example), ["--import", "tsx", "src/main.ts", ...args]);
const lines = (...each) => each.map((line) => `${line}\n`).join("");

test.each(["first-app", "mediator", "command-line", "testing"])("%s is current", expectCurrent);

test("npm run demo generates and runs the first app", () => {
  const output = execSync("npm run --silent demo 2>&1", { cwd: checkout, encoding: "utf8" });
  expect(output.slice(output.indexOf("mailer opened"))).toBe(
    lines(
      "mailer opened",
      "club@example.com -> ada@example.com: Welcome, member number 1!",
      "club@example.com -> grace@example.com: Welcome, member number 2!",
      "2 members",
      "mailer closed",
    ),
  );
});

test("the mediator sends each message through its session's behaviours", () => {
  const stdout = lines(
    "teller sends Deposit",
    "teller sends Deposit",
    "  refused: amount: must be above 0",
    "auditor sends Deposit",
    "  refused: auditor may only read",
    "auditor sends GetBalance",
    "  balance: 40.00",
  );
  expect(run("mediator")).toEqual({ status: 0, stdout, stderr: "" });
});

test("the command-line app calls its injected functions by name", () => {
  const folder = temporaryFolder();
  writeTree(folder, { "a.txt": "Tea for two, and two for tea. Two!" });
  const file = join(folder, "a.txt");
  expect(run("command-line", "count", file)).toEqual({ status: 0, stdout: lines(`8 ${file}`), stderr: "" });
  expect(run("command-line", "top", "--limit", "2", file).stdout).toBe(lines("3 two", "2 tea"));
  const stderr = lines("usage: words count|top [--limit n] file...");
  expect(run("command-line", "shout", file)).toEqual({ status: 1, stdout: "", stderr });
});
