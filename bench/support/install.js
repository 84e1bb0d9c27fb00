import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { checkout, readJson } from "./workspace.js";

// Standard output is kept for the tables.
const npm = (command, cwd) => execSync(`npm ${command}`, { cwd, stdio: ["ignore", 2, 2] });

function isInstalled(folder) {
  const { dependencies, devDependencies } = readJson(folder, "package.json");
  const { packages } = readJson(folder, "package-lock.json");
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const manifest = join(folder, "node_modules", name, "package.json");
    return existsSync(manifest) && readJson(manifest).version === packages[`node_modules/${name}`].version;
  });
}

export function install() {
  for (const folder of [checkout, join(checkout, "bench")]) {
    if (!isInstalled(folder)) npm("ci --ignore-scripts --no-audit --no-fund", folder);
  }
}

export function build() {
  npm("run --silent build", checkout);
}
