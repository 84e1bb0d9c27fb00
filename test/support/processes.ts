// Programs that keep running: watchers and servers.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

const running: ChildProcess[] = [];
afterEach(() =>
  Promise.all(
    running
      .splice(0)
      .map((child) => child.exitCode === null && child.signalCode === null && child.kill() && once(child, "exit")),
  ),
);

/** Retries an assertion until it holds. */
export async function eventually(assertion, patience = 60_000) {
  for (const end = Date.now() + patience; ; await sleep(50)) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** Starts Node, which is stopped after the test. */
export function startNode(folder, args, env = {}) {
  const child = spawn(process.execPath, args, { cwd: folder, env: { ...process.env, ...env } });
  running.push(child);
  let unread = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (unread += text));
  return {
    child,
    /** Waits for a match in what has been printed since the last one, and returns the text up to its end. */
    printed: (pattern: RegExp) =>
      eventually(() => {
        expect(unread).toMatch(pattern);
        const { index, 0: match } = pattern.exec(unread)!;
        const read = unread.slice(0, index + match.length);
        unread = unread.slice(read.length);
        return read;
      }),
  };
}
