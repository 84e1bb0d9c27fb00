import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const usageReporter = fileURLToPath(new URL("usage.cjs", import.meta.url));

/** Runs a script in a fresh Node process. Times are in milliseconds, memory in megabytes. */
export function runNode(args, { cwd, env, statuses = [0] } = {}) {
  const start = performance.now();
  const { status, signal, error, output } = spawnSync(process.execPath, ["--require", usageReporter, ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: "1", ...env },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 180_000,
  });
  const wall = performance.now() - start;
  if (error) throw new Error(`node ${args.join(" ")}: ${error.message}`);
  const [, stdout, stderr, usage] = output;
  if (!statuses.includes(status)) {
    throw new Error(`node ${args.join(" ")} ended with ${status ?? signal}:\n${(stdout + stderr).slice(0, 2000)}`);
  }
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  return { stdout, stderr, wall, cpu: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS / 1024 };
}
