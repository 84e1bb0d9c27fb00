// Whether git could give a file back.
import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { posix } from "node:path";
import { absolute } from "../paths.js";

/** What git prints, or nothing if it fails or is not installed. */
function git(folder: string, ...args: string[]): string | undefined {
  const options = { cwd: folder, encoding: "utf8", maxBuffer: Infinity } as const;
  const { status, stdout } = spawnSync("git", ["--no-optional-locks", ...args], options);
  return status === 0 ? stdout : undefined;
}

/** The files of the repository round a folder, other than those that it ignores. Unset if there is no repository. */
export function filesInGit(folder: string): string[] | undefined {
  const listed = git(folder, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  return listed?.split("\0").flatMap((name) => (name === "" ? [] : posix.join(folder, name)));
}

/** Those of the files that git does not hold as they are, each with the reason. */
export function unsavedAmong(paths: readonly string[], folder: string): Map<string, string> {
  const root = git(folder, "rev-parse", "--show-toplevel")?.trim();
  const listed = (...args: string[]) =>
    new Set(
      root === undefined
        ? []
        : git(root, ...args)
            ?.split("\0")
            .map((name) => posix.join(root, name)),
    );
  const committed = listed("ls-tree", "-r", "-z", "--name-only", "HEAD");
  const changed = listed("diff", "-z", "--name-only", "--no-renames", "HEAD");
  return new Map(
    paths.flatMap((path): [string, string][] => {
      const real = absolute(realpathSync.native(path));
      if (changed.has(real)) return [[path, "has uncommitted changes"]];
      return committed.has(real) ? [] : [[path, "is not in git"]];
    }),
  );
}
