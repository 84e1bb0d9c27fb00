// Which files run, and in what order. A project may hold several programs, and files that none of them loads.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { type Codebase, hasBody } from "./codebase.js";
import { Loads } from "./loads.js";

/** The files whose own top-level code leads to a call of the container. */
export interface Activity {
  readonly registering: ReadonlySet<TS.SourceFile>;
  /** These may fetch in a function too. */
  readonly fetching: ReadonlySet<TS.SourceFile>;
}

export class Programs {
  /** All files: those of the programs in the order in which they run, and then the others. */
  readonly files: readonly TS.SourceFile[];
  /** For each program, the files that it is sure to load. */
  private readonly programs: ReadonlySet<TS.SourceFile>[] = [];

  constructor(codebase: Codebase, { registering, fetching }: Activity) {
    this.files = codebase.files;
    if (registering.size < 2) return;
    const loads = new Loads(codebase);
    const imported = new Set(codebase.files.flatMap((file) => loads.edgesOf(file).map(({ to }) => to)));
    const later = loadedLater(codebase);
    const closureOf = (entry: TS.SourceFile) => {
      const [begun, ran] = [new Set<TS.SourceFile>(), new Set<TS.SourceFile>()];
      const load = (file: TS.SourceFile): void => {
        if (begun.size === begun.add(file).size) return;
        for (const { to } of loads.edgesOf(file)) load(to);
        ran.add(file);
      };
      load(entry);
      return ran;
    };
    const reaches = (files: ReadonlySet<TS.SourceFile>) => (entry: TS.SourceFile) =>
      [...closureOf(entry)].some((file) => files.has(file));
    // What nothing imports may be a program. Those that use the container, and do something when they are run, are.
    const entries = [reaches(fetching), (file: TS.SourceFile) => !later.has(file), hasEffects].reduce(
      (among, isBetter) => (among.some(isBetter) ? among.filter(isBetter) : among),
      codebase.ownFiles.filter((file) => !imported.has(file)).filter(reaches(new Set([...registering, ...fetching]))),
    );
    this.programs = entries.map(closureOf).filter((files) => [...registering].some((file) => files.has(file)));
    const known = new Set(codebase.files);
    this.files = [...new Set([...this.programs.flatMap((each) => [...each]), ...known])].filter((each) =>
      known.has(each),
    );
  }

  isLoaded(file: TS.SourceFile): boolean {
    return this.programs.length === 0 || this.programs.some((files) => files.has(file));
  }

  /** Whether each program that loads `other`, or each of all, loads the file too. */
  isSure(file: TS.SourceFile, other?: TS.SourceFile): boolean {
    if (file === other) return true;
    return this.isLoaded(file) && this.programs.every((files) => files.has(file) || (other && !files.has(other)));
  }
}

/** The files that an `import()` names. */
function loadedLater(codebase: Codebase): Set<TS.Node | undefined> {
  const calls = codebase
    .all(ts.isCallExpression)
    .filter((call) => call.expression.kind === ts.SyntaxKind.ImportKeyword);
  return new Set(calls.map(({ arguments: [specifier] }) => specifier && codebase.declarationOf(specifier)));
}

function hasEffects(node: TS.Node): boolean {
  if (ts.isCallOrNewExpression(node)) return true;
  return !hasBody(node) && !ts.isClassLike(node) && !!ts.forEachChild(node, hasEffects);
}
