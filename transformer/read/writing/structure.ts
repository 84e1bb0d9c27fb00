// Types written out member by member, for those that the generated file cannot name.
import type * as TS from "typescript";
import type { Place } from "../../diagnostics/diagnostic.js";
import { type Code, code, global, joinCode, memberName, quote } from "../../graph/data/code.js";
import { Project } from "../project.js";
import { parameterOf } from "../types/parameters.js";
import { soleSignature } from "../types/anatomy.js";
import { constraintOf } from "../types/inference.js";
import type { Spelling } from "./spelling.js";

interface Writer {
  readonly project: Project;
  readonly speller: Spelling;
}

export function spellTuple(
  { project, speller }: Writer,
  { target }: TS.TupleTypeReference,
  args: readonly TS.Type[],
  at: Place,
): Code {
  const { ElementFlags } = project.compiler.ts;
  const elements = args.map((arg, index) => {
    const flags = target.elementFlags[index] ?? ElementFlags.Required;
    if (flags & ElementFlags.Rest) return code`...${speller.operand(arg, at)}[]`;
    if (!(flags & ElementFlags.Optional)) return speller.spell(arg, at);
    // The `?` brings its own `undefined`, which exactOptionalPropertyTypes tells from a written one.
    return code`(${speller.spellRef({ ...project.types.ref(arg), orUndefined: false }, at)})?`;
  });
  return code`${target.readonly ? "readonly " : ""}[${joinCode(elements, ", ")}]`;
}

/** A template literal type, or one like `Uppercase<string>`. */
export function spellPattern({ project, speller }: Writer, type: TS.Type, at: Place): Code {
  if (type.flags & project.compiler.ts.TypeFlags.StringMapping) {
    return code`${global(type.symbol.name)}<${speller.spell((type as TS.StringMappingType).type, at)}>`;
  }
  const { texts, types } = type as TS.TemplateLiteralType;
  const pieces = texts.map((piece, index) => {
    const escaped = quote(piece)
      .slice(1, -1)
      .replace(/`|\$(?=\{)/g, "\\$&");
    return types[index] ? code`${escaped}\${${speller.spell(types[index], at)}}` : [escaped];
  });
  return code`\`${pieces.flat()}\``;
}

export function spellStructure(writer: Writer, type: TS.Type, at: Place): Code {
  const { project, speller } = writer;
  const sole = soleSignature(type);
  if (sole) return spellSignature(writer, sole, " => ", at);
  const members = [
    ...type.getCallSignatures().map((signature) => spellSignature(writer, signature, ": ", at)),
    ...type.getConstructSignatures().map((signature) => code`new ${spellSignature(writer, signature, ": ", at)}`),
    ...project.compiler.checker
      .getIndexInfosOfType(type)
      .map((index) => code`[key: ${speller.spell(index.keyType, at)}]: ${speller.spell(index.type, at)}`),
    ...type.getProperties().flatMap((property) => spellProperty(writer, property, at) ?? [speller.refusal(type, at)]),
  ];
  return members.length > 0 ? code`{ ${joinCode(members, "; ")} }` : ["{}"];
}

function spellProperty(writer: Writer, property: TS.Symbol, at: Place): Code[] | undefined {
  const { compiler } = writer.project;
  const { ts, checker } = compiler;
  const wellKnown = /^__@(\w+)@\d+$/.exec(property.name)?.[1];
  if (!compiler.isPublic(property) || (wellKnown && !(wellKnown in Symbol))) return undefined;
  const key = wellKnown ? code`[${global("Symbol")}.${wellKnown}]` : [memberName(property.name)];
  const isOptional = (property.flags & ts.SymbolFlags.Optional) !== 0;
  const type = checker.getTypeOfSymbol(property);
  // Methods compare their parameters more loosely than properties do, so they stay methods.
  if (property.flags & ts.SymbolFlags.Method && property.name !== "new") {
    const signatures = type.getNonNullableType().getCallSignatures();
    return signatures.map(
      (signature) => code`${key}${isOptional ? "?" : ""}${spellSignature(writer, signature, ": ", at)}`,
    );
  }
  // An optional member's type has an `undefined` in it that exactOptionalPropertyTypes does not count.
  const declaration = property.valueDeclaration;
  const node = isOptional && declaration && ts.isPropertySignature(declaration) ? declaration.type : undefined;
  const declared = node && checker.getTypeFromTypeNode(node);
  const exact = declared && declared.getNonNullableType() === type.getNonNullableType() ? declared : type;
  return [code`${key}${isOptional ? "?" : ""}: ${writer.speller.spell(exact, at)}`];
}

function spellSignature({ project, speller }: Writer, signature: TS.Signature, arrow: string, at: Place): Code {
  const { compiler } = project;
  const { declaration } = signature;
  const isPredicate = declaration?.type && compiler.ts.isTypePredicateNode(declaration.type);
  // The checker's signature does not show these, and a type without them would be another type.
  if (isPredicate || compiler.hasModifier(declaration, compiler.ts.ModifierFlags.Abstract))
    return speller.refusal(signature.getReturnType(), at, declaration?.getText());
  const typeParameters = (signature.typeParameters ?? []).map((parameter) => {
    const constraint = constraintOf(project, parameter);
    return code`${speller.spell(parameter, at)}${constraint ? code` extends ${speller.spell(constraint, at)}` : ""}`;
  });
  const parameters = signature.parameters.map((symbol, index) => {
    const { name, isRest, omittable } = parameterOf(compiler, symbol);
    const head = isRest ? `...${name}` : `${name === symbol.name ? name : `${name}${index}`}${omittable ? "?" : ""}`;
    return code`${head}: ${speller.spell(compiler.checker.getTypeOfSymbol(symbol), at)}`;
  });
  const generic = typeParameters.length > 0 ? code`<${joinCode(typeParameters, ", ")},>` : "";
  return code`${generic}(${joinCode(parameters, ", ")})${arrow}${speller.spell(signature.getReturnType(), at)}`;
}
