// Sets up whatever a fresh clone lacks, generates, and then runs the service in this process, where signals reach it.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import "./install.mjs";

const checkout = new URL("../../", import.meta.url);
const has = (path) => existsSync(new URL(path, checkout));
const run = (command) => execSync(command, { cwd: checkout, stdio: "inherit" });

if (!has("node_modules/tsx")) run("npm ci --include=dev --no-audit --no-fund");
if (!has("dist/cjs/cli/main.js")) run("npm run build");
run("node dist/cjs/cli/main.js -p examples/order-service");

const { register } = await import("tsx/esm/api");
register();
await import("./src/main.ts");
