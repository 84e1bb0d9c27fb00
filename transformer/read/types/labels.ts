// Types as messages and graphs print them. The checker's own printer orders unions by when it met their members, so
// its text would differ between the command and the plugins.
import type * as TS from "typescript";
import { compareText } from "../../diagnostics/diagnostic.js";
import { access, memberName } from "../../graph/data/code.js";
import type { Compiler } from "../compiler.js";
import { parameterOf } from "./parameters.js";
import { asIdentified, enumOf, soleSignature, statedArguments, unionMembers } from "./anatomy.js";

const deepest = 5;
const longest = 160;
const mostMembers = 6;

export function labelOf(compiler: Compiler, type: TS.Type, depth = 0): string {
  if (depth > deepest) return "…";
  const label = describe(compiler, type, (inner, cost = 1) => labelOf(compiler, inner, depth + cost));
  return label.length > longest ? `${[...label].slice(0, longest).join("")}…` : label;
}

function describe(compiler: Compiler, type: TS.Type, inner: (type: TS.Type, cost?: number) => string): string {
  const { ts, checker } = compiler;
  const operand = (member: TS.Type) => inner(member).replace(/^[^<{[]* (=>|\||&) .*$/s, "($&)");
  if (type.flags & ts.TypeFlags.Boolean) return "boolean";
  if (type.flags & ts.TypeFlags.TypeParameter) return type.symbol.name;
  if (type.flags & ts.TypeFlags.EnumLike) {
    const { symbol, member } = enumOf(compiler, type);
    return compiler.nameOf(symbol) + (member === undefined ? "" : access(member));
  }

  const applied = asIdentified(compiler, type);
  if (applied) {
    const { symbol, args } = applied;
    if (!symbol) return `[${args.map((arg) => inner(arg)).join(", ")}]`;
    if (args[0] && checker.isArrayType(type))
      return `${symbol.name === "Array" ? "" : "readonly "}${operand(args[0])}[]`;
    const stated = statedArguments(compiler, applied).map((arg) => inner(arg));
    return compiler.nameOf(symbol) + (stated.length > 0 ? `<${stated.join(", ")}>` : "");
  }
  if (type.isUnion()) return unionMembers(compiler, type).map(operand).sort(compareText).join(" | ");
  if (type.isIntersection()) return type.types.map(operand).join(" & ");
  if (!(type.flags & ts.TypeFlags.Object)) return checker.typeToString(type);

  const symbol = type.getSymbol();
  if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Enum)) return `typeof ${compiler.nameOf(symbol)}`;
  const member = (each: TS.Symbol) => `${memberName(each.name)}: ${inner(checker.getTypeOfSymbol(each), 2)}`;
  const signature = soleSignature(type);
  if (signature) return `(${signature.parameters.map(member).join(", ")}) => ${inner(signature.getReturnType())}`;
  const [constructor, other] = type.getConstructSignatures();
  if (constructor && !other && type.getProperties().length === 0) {
    const keyword = compiler.hasModifier(constructor.declaration, ts.ModifierFlags.Abstract) ? "abstract new" : "new";
    const parameters = constructor.parameters.map(
      (each) => `${parameterOf(compiler, each).isRest ? "..." : ""}${member(each)}`,
    );
    return `${keyword} (${parameters.join(", ")}) => ${inner(constructor.getReturnType())}`;
  }
  // The names of members with symbols for keys hold a number that differs from run to run.
  const properties = type.getProperties().filter((each) => !each.name.startsWith("__@"));
  const members = [...properties.slice(0, mostMembers).map(member), ...(properties.length > mostMembers ? ["…"] : [])];
  return members.length > 0 ? `{ ${members.join("; ")} }` : "{}";
}
