// How the app writes its code, so that new files and lines look like its own.
import { posix } from "node:path";
import { Project, ts as morph } from "ts-morph";
import type * as TS from "typescript";
import type { Linker } from "../../../graph/data/linking.js";
import { groupBy } from "../../../group-by.js";
import { isNodeModuleKind } from "../../../index.js";
import { ts } from "../../../project/compiler.js";
import { findUp } from "../../../project/paths.js";
import { isRelative } from "../../../read/writing/modules.js";
import { type Code, pascalCase } from "../../read/code.js";
import { descendants, importsIn } from "../../read/source/syntax.js";
import type { Migration } from "../migration.js";
import type { ModuleFile } from "../spec/file.js";
import { edited, lineBreakOf } from "./edits.js";
import { parsed } from "./unused-imports.js";

const linterFiles = [
  ...["", ".js", ".cjs", ".json", ".yml", ".yaml"].map((ending) => `.eslintrc${ending}`),
  ...["js", "mjs", "cjs", "ts", "mts"].map((ending) => `eslint.config.${ending}`),
];

/** A project's rules for names and layout cannot be known, and its build may run them. The heading stays first. */
function unlinted(text: string): string {
  return text.replace(/^(\/\/.*\n)?/, "$&/* eslint-disable */\n");
}

function commonest<T>(all: readonly T[]): T | undefined {
  return [...groupBy(all, (each) => each)].sort(([, one], [, other]) => other.length - one.length)[0]?.[0];
}

export class Style {
  /** Of an import of a TypeScript file. */
  private readonly extension: "" | "js" | "ts";
  private readonly quote: string;
  private readonly end: string;
  private readonly indent: string;
  private readonly lineBreak: string;
  private readonly hasLinter: boolean;

  constructor(private readonly migration: Migration) {
    const { ownFiles, program, root, disk } = migration.codebase;
    this.hasLinter = linterFiles.some((name) => findUp(root, name, (path) => disk.kind(path) === "file"));
    const specifiers = importsIn(ownFiles);
    const endings = specifiers
      .filter(({ text }) => isRelative(text) && !text.endsWith(".json"))
      .map(({ text }) => (/\.[cm]?([jt]s)x?$/.exec(text)?.[1] ?? "") as Style["extension"]);
    this.extension = commonest(endings) ?? (isNodeModuleKind(ts, program.getCompilerOptions().module) ? "js" : "");
    this.quote = commonest(specifiers.map((each) => each.getText().charAt(0))) ?? '"';
    this.end = commonest(specifiers.map(({ parent }) => (parent.getText().endsWith(";") ? ";" : ""))) ?? ";";
    this.indent = commonest(ownFiles.flatMap(({ text }) => /^\S.*\{\r?\n(\t| {2,4})\S/m.exec(text)?.[1] ?? [])) ?? "  ";
    this.lineBreak = commonest(ownFiles.map(({ text }) => lineBreakOf(text))) === "\r\n" ? "\r\n" : "\n";
  }

  specifier(from: string, to: string): string {
    return this.fromFolder(posix.dirname(from), to);
  }

  /** An export of a new file, for the code that writes imports. */
  exportOf(file: string, name: string, typeOnly = false, hint = name): Code {
    return [
      {
        kind: "import",
        specifier: this.fromFolder(this.migration.importer.around.relative.folder, file),
        name,
        hint,
        typeOnly,
      },
    ];
  }

  /** The files of a spec's modules go in a folder that has its name. */
  moduleFile(specFile: string, name: string, linkerOf: (path: string) => Linker): ModuleFile {
    const words = name
      .replace(/(?<=.)(Module|Group)$/, "")
      .replace(/(?<=[a-z\d])(?=[A-Z])/g, "-")
      .toLowerCase();
    const path = specFile.replace(/(\.container)?(\.[cm]?ts)$/, `.modules/${words}$2`);
    const rootsName = `${pascalCase(words)}Roots`;
    const [group, roots] = [this.exportOf(path, name), this.exportOf(path, rootsName, true)];
    return { path, linker: linkerOf(path), group, roots, rootsName };
  }

  endIn({ statements }: TS.SourceFile): string {
    const [first] = statements.filter(ts.isImportDeclaration);
    return first ? (first.getText().endsWith(";") ? ";" : "") : this.end;
  }

  importStatement(file: TS.SourceFile, names: string, target: string): string {
    const quote = importsIn([file])[0]?.getText().charAt(0) ?? this.quote;
    return `import { ${names} } from ${quote}${this.specifier(file.fileName, target)}${quote}${this.endIn(file)}`;
  }

  /** For a new file. */
  formatted(text: string): string {
    const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
    const file = project.createSourceFile("new.ts", this.quoted(this.hasLinter ? unlinted(text) : text));
    file.formatText({
      indentSize: this.indent === "\t" ? 4 : this.indent.length,
      convertTabsToSpaces: this.indent !== "\t",
      insertSpaceAfterOpeningAndBeforeClosingEmptyBraces: false,
      semicolons: this.end === "" ? morph.SemicolonPreference.Remove : morph.SemicolonPreference.Ignore,
    });
    return file.getFullText().replace(/\r?\n/g, this.lineBreak);
  }

  private quoted(text: string): string {
    const { quote } = this;
    const strings = descendants(parsed("new.ts", text), ts.isStringLiteral).filter(
      (each) => !/["'\\]/.test(each.getText().slice(1, -1)),
    );
    return edited(
      text,
      strings.map((each) => ({
        file: "",
        start: each.getStart(),
        end: each.end,
        text: `${quote}${each.text}${quote}`,
      })),
    );
  }

  private fromFolder(folder: string, file: string): string {
    const path = posix.join(posix.relative(folder, posix.dirname(file)), posix.basename(file));
    const ending = (_: string, kind: string) =>
      this.extension === "" && kind === "" ? "" : `.${kind}${this.extension || "js"}`;
    return (isRelative(path) ? path : `./${path}`).replace(/\.([cm]?)tsx?$/, ending);
  }
}
