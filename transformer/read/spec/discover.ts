// `discover`: by type, by path and by decorator.
import { posix } from "node:path";
import picomatch from "picomatch";
import type * as TS from "typescript";
import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import { relativePath } from "../../diagnostics/render.js";
import type { OpenSource, Source } from "../../graph/data/sources.js";
import { anyKey, type TypeRef } from "../../graph/data/types.js";
import { isTestFile } from "../../test-files.js";
import { Compiler } from "../compiler.js";
import { Project } from "../project.js";
import { Reader } from "../reader.js";
import type { ProjectClass } from "../sources/class-index.js";
import { asApplied } from "../types/anatomy.js";
import { brokenNameIn, unresolvedFault } from "../types/unresolved.js";
import { isRelative } from "../writing/modules.js";
import {
  allowModifiers,
  type Chain,
  isDottedName,
  stringOf,
  typeArgumentOf,
  Unreadable,
  unreadable,
} from "../calls.js";

const example = 'discover<Handler>(), discover<Job>("./jobs/**") or discover(Controller)';

type Filter = (candidate: ProjectClass) => boolean;

export function discoveredSources(
  reader: Reader,
  chain: Chain,
  report: (fault: Diagnostic) => void,
): (Source | OpenSource)[] {
  const { project, sources } = reader;
  const { compiler } = project;
  const { marker } = chain;
  allowModifiers(compiler, chain, []);
  const [argument] = marker.node.arguments;
  if (!argument)
    return ofType(reader, typeArgumentOf(compiler, marker, "discover<Handler>()"), ({ isTest }) => !isTest);

  const isWanted = filterOf(project, argument);
  const [type] = marker.node.typeArguments ?? [];
  const found = type
    ? ofType(reader, type, isWanted)
    : project
        .classesSeenFrom(argument.getSourceFile())
        .all.filter(isWanted)
        .flatMap((each) => sources.ofClass(each) ?? []);
  if (found.length === 0) {
    const fix = text`check ${argument.getText()}: a path starts at the folder of this file, and the tsconfig has to include the classes`;
    report({ code: "DI101", place: compiler.placeOf(marker.at), message: text`this discover finds no class`, fix });
  }
  return found;
}

function filterOf({ compiler }: Project, argument: TS.Expression): Filter {
  const { ts, checker } = compiler;
  const type = checker.getTypeAtLocation(argument);
  if (type.flags & ts.TypeFlags.StringLike) return underPath(compiler, argument);
  const broken = brokenNameIn(compiler, argument);
  if (broken) throw new Unreadable(broken);
  const decorator = isDottedName(compiler, argument) ? compiler.symbolAt(argument) : undefined;
  if (!decorator)
    throw unreadable(
      compiler,
      argument,
      text`discover() takes a path or the name of a decorator`,
      text`write it as in ${example}`,
    );
  const isIt = ({ expression }: TS.Decorator) =>
    compiler.symbolAt(ts.isCallExpression(expression) ? expression.expression : expression) === decorator;
  return ({ declaration, isTest }) => !isTest && (ts.getDecorators(declaration) ?? []).some(isIt);
}

function underPath(compiler: Compiler, argument: TS.Expression): Filter {
  const written = stringOf(compiler, argument, example);
  if (!isRelative(written)) {
    const fix = text`write it from the folder of this file, as in "./jobs/**"`;
    throw unreadable(compiler, argument, text`the path of a discover starts with ./ or ../`, fix);
  }
  // The folders above the pattern are names, whatever brackets or stars they hold.
  const [up = ""] = /^(\.\.?(\/|$))*/.exec(written) ?? [];
  const base = posix.join(posix.dirname(compiler.pathOf(argument.getSourceFile())), up);
  const pattern = written.slice(up.length).replace(/\/$/, "") || "**";
  // A folder stands for all that is in it, and a file may be written with the ending of its import.
  const globs = [
    pattern,
    pattern.replace(/\.([cm]?)js$/, ".$1ts"),
    ...(pattern.includes("*") ? [] : [`${pattern}/**`]),
  ];
  // Round brackets are common in the names of folders, and are no pattern.
  const matches = picomatch(globs.map((glob) => glob.replace(/[()]/g, "\\$&")));
  const isForTests = isTestFile(relativePath(compiler.root, posix.join(base, pattern)));
  return ({ declaration, symbol, isTest }) => {
    const file = declaration.getSourceFile();
    // What a module keeps to itself is a helper, not one of the things that its folder is for.
    return (
      (isForTests || !isTest) &&
      matches(relativePath(base, compiler.pathOf(file))) &&
      isExported(compiler, symbol, file)
    );
  };
}

function isExported(compiler: Compiler, symbol: TS.Symbol, file: TS.SourceFile): boolean {
  const isInNamespace = compiler.hasModifier(symbol.valueDeclaration, compiler.ts.ModifierFlags.Export);
  return isInNamespace || compiler.exportOf(symbol, file) !== undefined;
}

function ofType({ project, sources }: Reader, node: TS.TypeNode, isWanted: Filter): (Source | OpenSource)[] {
  const { compiler, types, heritage } = project;
  const type = compiler.checker.getTypeFromTypeNode(node);
  if (types.isUnresolved(type)) throw new Unreadable(unresolvedFault(compiler, node, "what is to be discovered"));
  const wanted = types.ref(type);
  if (wanted.file === undefined) {
    throw unreadable(
      compiler,
      node,
      text`no class can declare that it implements ${wanted.label}`,
      text`discover an interface or a base class`,
    );
  }
  const wildcards = (asApplied(compiler, type)?.args ?? []).map(
    (arg, index) =>
      wanted.typeArguments[index] === anyKey ||
      (arg.flags & (compiler.ts.TypeFlags.Unknown | compiler.ts.TypeFlags.Never)) !== 0,
  );
  const matches = (served: TypeRef) =>
    served.family === wanted.family &&
    served.typeArguments.every((key, index) => wildcards[index] || key === wanted.typeArguments[index]);

  return project
    .classesSeenFrom(node.getSourceFile())
    .ofFamily(wanted.family)
    .filter(isWanted)
    .flatMap((each) => {
      const parents = heritage.of(each.instance).map((parent) => types.ref(parent));
      if (!parents.some((parent) => parent.family === wanted.family)) return [];
      const source = sources.ofClass(each);
      if (source?.open && !wildcards.includes(true)) return sources.close(source, wanted) ?? [];
      return source && parents.some(matches) ? [source] : [];
    });
}
