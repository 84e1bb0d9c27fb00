// Where a name stands in any file of the package. Tests are often outside the tsconfig, so this goes by the name alone.
import { posix } from "node:path";
import type * as TS from "typescript";
import { groupBy } from "../../../../group-by.js";
import { ts } from "../../../../project/compiler.js";
import { nearestManifest } from "../../../../project/config/manifest.js";
import { mayBeForTests } from "../../../../test-files.js";
import { type Codebase, descendants } from "../../source/codebase.js";

const notSource = /^(\..*|node_modules|dist|build|coverage(-.*)?)$/;

export class NamesInUse {
  readonly files: readonly TS.SourceFile[];
  private readonly read: ReadonlySet<TS.SourceFile>;
  private readonly byText: ReadonlyMap<string, TS.Identifier[]>;

  constructor({ files, root, disk, program }: Codebase) {
    this.read = new Set(files);
    const known = new Set(files.map(({ fileName }) => fileName));
    const { outDir } = program.getCompilerOptions();
    const manifest = nearestManifest(root, disk);
    const paths: string[] = [];
    const folders = new Set([manifest === undefined ? root : posix.dirname(manifest)]);
    for (const folder of folders) {
      const { files, directories } = disk.listing(folder);
      paths.push(...files.map((name) => `${folder}/${name}`).filter((path) => /(?<!\.d)\.[cm]?[jt]s$/.test(path)));
      for (const name of directories)
        if (!notSource.test(name) && `${folder}/${name}` !== outDir) folders.add(disk.realPath(`${folder}/${name}`));
    }
    // Any other JavaScript is likely to be the compiler's output.
    const stems = new Set(paths.filter((path) => path.endsWith("ts")).map((path) => posix.parse(path).name));
    const isWritten = (path: string) =>
      path.endsWith("ts") || (mayBeForTests(posix.relative(root, path)) && !stems.has(posix.parse(path).name));
    const others = paths
      .filter((path) => !known.has(path) && isWritten(path))
      .map((path) => ts.createSourceFile(path, disk.text(path) ?? "", ts.ScriptTarget.Latest, true));
    this.files = [...files, ...others];
    this.byText = groupBy(
      this.files.flatMap((file) => descendants(file, ts.isIdentifier)),
      ({ text }) => text,
    );
  }

  anywhere(name: string): readonly TS.Identifier[] {
    return this.byText.get(name) ?? [];
  }

  /** Whether a test, or another file that the readers do not see, imports something of this name. */
  isImportedElsewhere(name: string): boolean {
    return this.anywhere(name).some(
      (each) => ts.isImportSpecifier(each.parent) && !this.read.has(each.getSourceFile()),
    );
  }
}
