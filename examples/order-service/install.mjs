// Installs this example's own packages, unless that is done, and links the checkout in as di-gen.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));

const stampFile = "node_modules/.installed";
const lockHash = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");
const stamp = `${lockHash} ${process.platform} ${process.arch} ${process.versions.modules} ${process.cwd()}`;

if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== stamp) {
  console.error("Installing better-sqlite3, once. Compiling it can take a minute.");
  rmSync("node_modules/di-gen", { force: true });
  // Where there is no prebuilt binary, SQLite compiles in minutes, or in half a minute unoptimised.
  const env = { CFLAGS: "-O0", CXXFLAGS: "-O0", ...process.env };
  execSync("npm ci --include=dev --no-audit --no-fund", { env, stdio: "inherit" });
  // As a file: dependency, npm would build the checkout again, under whatever is using it.
  symlinkSync(resolve("../.."), "node_modules/di-gen", "junction");
  writeFileSync(stampFile, stamp);
}
