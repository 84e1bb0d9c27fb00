// Installs each folder of test/packages, unless that is done. They hold what cannot share the checkout's own
// node_modules, such as two major versions of one framework.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../test/packages", import.meta.url));

for (const name of readdirSync(root)) {
  const cwd = join(root, name);
  const stampFile = join(cwd, "node_modules/.installed");
  const stamp = createHash("sha256")
    .update(readFileSync(join(cwd, "package-lock.json")))
    .digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) continue;
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { cwd, stdio: "inherit" });
  writeFileSync(stampFile, stamp);
}

// Two test files use the order service's SQLite, so it is installed before either runs. With a compiler at hand, that
// needs no host but the registry.
const fromSource = spawnSync("c++", ["--version"]).status === 0 ? { npm_config_build_from_source: "true" } : {};
const installer = fileURLToPath(new URL("../examples/order-service/install.mjs", import.meta.url));
execFileSync(process.execPath, [installer], { stdio: "inherit", env: { ...process.env, ...fromSource } });
