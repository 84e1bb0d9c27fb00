// What a fix could list for a type that nothing provides. Matching never looks here.
import type * as TS from "typescript";
import { access, code } from "../../graph/data/code.js";
import type { Source } from "../../graph/data/sources.js";
import type { TypeRef } from "../../graph/data/types.js";
import type { Compiler } from "../compiler.js";
import type { Project } from "../project.js";
import { alternativesOf, asReference, contentsOf as elementsOf, splitNullish } from "../types/anatomy.js";
import { isPlainValue } from "../types/kinds.js";
import { parameterOf } from "../types/parameters.js";
import type { Importer } from "../writing/importer.js";
import { projectClass } from "./class-index.js";
import type { Sources } from "./sources.js";

/** The static methods of the type's class that make one, then the functions that its file exports for that. */
export function makersOf(
  { compiler, types }: Project,
  importer: Importer,
  sources: Sources,
  wanted: TypeRef,
): Source[] {
  const { ts, checker } = compiler;
  const type = types.typeOf(wanted);
  const symbol = type.aliasSymbol ?? type.getSymbol();
  const declaration = symbol?.declarations?.[0];
  const module = declaration && checker.getSymbolAtLocation(declaration.getSourceFile());
  if (!symbol || !declaration || !module) return [];
  const statics = symbol.flags & ts.SymbolFlags.Class ? checker.getTypeOfSymbol(symbol).getProperties() : [];
  const functions = checker.getExportsOfModule(module).map((each) => compiler.resolve(each));
  const gives = (signature: TS.Signature) => {
    const result = checker.getAwaitedType(signature.getReturnType());
    // A rest parameter may stand for any settings.
    if (signature.parameters.some((each) => parameterOf(compiler, each).isRest)) return false;
    return result !== undefined && types.ref(result).key === wanted.key;
  };
  return [...statics, ...functions].flatMap((each) => {
    const node = each.valueDeclaration;
    if (!node || !compiler.isPublic(each) || !checker.getTypeOfSymbol(each).getCallSignatures().some(gives)) return [];
    const isStatic = statics.includes(each);
    // A subclass's static method is declared in its base, where a fix would not know which class to name.
    if (isStatic && node.parent !== symbol.valueDeclaration) return [];
    const id = `${compiler.pathOf(node.getSourceFile())}:${node.pos}:${node.end}`;
    const source = sources.of({
      id: `offered ${id}`,
      origin: id,
      name: isStatic ? `${compiler.nameOf(symbol)}.${each.name}` : compiler.nameOf(each),
      node,
      type: checker.getTypeOfSymbol(each),
      callee: () =>
        isStatic ? code`${importer.refer(symbol, false, node)}${access(each.name)}` : importer.refer(each, false, node),
    });
    return source && !source.open && !source.type.orNull && !source.type.orUndefined ? [source] : [];
  });
}

/** The concrete class of that type, if a package declares it. */
export function packageClass({ compiler, types }: Project, sources: Sources, wanted: TypeRef): Source | undefined {
  const { ts, checker } = compiler;
  const symbol = asReference(compiler, types.typeOf(wanted))?.symbol;
  const declaration = symbol?.valueDeclaration;
  if (!symbol || !declaration || !ts.isClassDeclaration(declaration)) return undefined;
  if (compiler.isProjectFile(declaration.getSourceFile()) || compiler.isGlobal(symbol, symbol.name)) return undefined;
  const source = sources.ofClass(
    projectClass(compiler, declaration) ?? {
      declaration,
      symbol,
      instance: checker.getDeclaredTypeOfSymbol(symbol),
      isTest: false,
    },
  );
  return source?.open ? sources.close(source, wanted) : source;
}

/** What the members of an interface or object type are. Unset for a class, and for a type with behaviour of its own. */
export function contentsOf(compiler: Compiler, type: TS.Type): "data" | "services" | undefined {
  const members = membersOf(compiler, type);
  if (!members) return undefined;
  if (members.every((member) => isData(compiler, member, 1))) return "data";
  const isService = (member: TS.Type) =>
    !isData(compiler, member, 1) && (member.aliasSymbol !== undefined || member.getCallSignatures().length === 0);
  return members.some(isService) ? "services" : undefined;
}

function membersOf(compiler: Compiler, type: TS.Type): TS.Type[] | undefined {
  const { ts, checker } = compiler;
  const isObject = type.flags & ts.TypeFlags.Object || type.isIntersection();
  if (!isObject || asReference(compiler, type)?.declared.isClass() || type.getCallSignatures().length > 0)
    return undefined;
  const members = type.getProperties();
  if (members.length === 0 || members.some(({ flags }) => flags & ts.SymbolFlags.Method)) return undefined;
  return members.map((member) => splitNullish(compiler, checker.getTypeOfSymbol(member)).core);
}

const deepest = 4;

function isData(compiler: Compiler, type: TS.Type, depth: number): boolean {
  return alternativesOf(type).every((each) => {
    if (each.getCallSignatures().length > 0) return false;
    if (isPlainValue(compiler, each) || depth > deepest) return true;
    const parts = elementsOf(compiler, each) ?? membersOf(compiler, each);
    return parts?.every((part) => isData(compiler, part, depth + 1)) === true;
  });
}
