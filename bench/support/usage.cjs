// Preloaded into a measured command: reports its CPU time and peak memory on descriptor 3 as it exits.
const { writeSync } = require("node:fs");

if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));
}
