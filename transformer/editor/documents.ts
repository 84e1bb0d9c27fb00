// The files that an editor has open. It may reach them through a link, and projects know only real paths.
import { posix } from "node:path";
import { Disk } from "../project/disk.js";
import { absolute, isInside } from "../project/paths.js";

export class Documents {
  /** By real path. */
  readonly texts = new Map<string, string>();
  /** Real files and folders, as the editor spells them. */
  private readonly spellings = new Map<string, string>();

  realPath(given: string): string {
    const path = absolute(given);
    const [disk, folder] = [new Disk(), posix.dirname(path)];
    // A file that has never been saved has no real path, but its folder has.
    const real =
      disk.kind(path) || folder === path
        ? disk.realPath(path)
        : posix.join(this.realPath(folder), posix.basename(path));
    if (real !== path) this.remember(real, path);
    return real;
  }

  /** The path by which the editor knows a file, or would. */
  spelling(real: string): string {
    const [from = "", to = ""] = [...this.spellings].findLast(([known]) => isInside(real, known)) ?? [];
    return to + real.slice(from.length);
  }

  /** The sources of a published library are read from its library file, and no editor can open them. */
  canOpen(real: string): boolean {
    return !real.includes("/node_modules/") || new Disk().kind(real) === "file";
  }

  textOf(real: string): string {
    return this.texts.get(real) ?? new Disk().text(real) ?? "";
  }

  /** What the two paths end in alike lies below the link. A link in `node_modules` is no way to the user's own files. */
  private remember(real: string, path: string): void {
    if (path.includes("/node_modules/")) return;
    const isBelowLink =
      posix.basename(real) === posix.basename(path) && new Disk().realPath(posix.dirname(path)) === posix.dirname(real);
    if (isBelowLink && posix.dirname(real) !== real) this.remember(posix.dirname(real), posix.dirname(path));
    else this.spellings.set(real, path);
  }
}
