import type * as TS from "typescript";
import { compareText } from "../diagnostics/diagnostic.js";
import { Compiler, type CompilerInput } from "./compiler.js";
import { ClassIndex } from "./sources/class-index.js";
import { Makers } from "./sources/makers.js";
import { Heritage } from "./types/heritage.js";
import { TypeTable } from "./types/table.js";

/** What is known of a program, whichever spec asks. */
export class Project {
  readonly compiler: Compiler;
  readonly types: TypeTable;
  readonly heritage: Heritage;
  /** By path, so that nothing depends on the order in which the compiler met them. */
  readonly files: readonly TS.SourceFile[];
  readonly makers: Makers;
  private classIndex: ClassIndex | undefined;

  constructor(input: CompilerInput) {
    const compiler = (this.compiler = new Compiler(input));
    this.types = new TypeTable(compiler);
    this.heritage = new Heritage(compiler);
    this.files = byPath(
      input.program
        .getSourceFiles()
        .filter((file) => compiler.isProjectFile(file) && compiler.libraries.isImported(file.fileName)),
    );
    this.makers = new Makers(compiler, this.files);
  }

  get classes(): ClassIndex {
    return (this.classIndex ??= new ClassIndex(this.compiler, this.types, this.heritage, this.files));
  }

  /** What a `discover` in the file looks at. A library's also sees the files of its own that nothing imports. */
  classesSeenFrom({ fileName }: TS.SourceFile): ClassIndex {
    const { compiler, types, heritage, files } = this;
    const more = compiler.libraries
      .unimportedBeside(fileName)
      .flatMap((path) => compiler.program.getSourceFile(path) ?? []);
    return more.length > 0 ? new ClassIndex(compiler, types, heritage, byPath([...files, ...more])) : this.classes;
  }

  /** `getUnknownType` is missing from older compilers, and a node from the factory resolves to the error type. */
  unknownType(): TS.Type {
    const { ts, checker } = this.compiler;
    const [alias] = ts.createSourceFile("unknown.ts", "type T = unknown", ts.ScriptTarget.Latest, true).statements;
    return checker.getTypeFromTypeNode((alias as TS.TypeAliasDeclaration).type);
  }
}

function byPath(files: TS.SourceFile[]): TS.SourceFile[] {
  return files.sort((a, b) => compareText(a.fileName, b.fileName));
}
