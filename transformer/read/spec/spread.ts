import type * as TS from "typescript";
import { text } from "../../diagnostics/diagnostic.js";
import { access, isIdentifierName } from "../../graph/data/code.js";
import type { Provider } from "../../graph/data/entries.js";
import type { Need } from "../../graph/data/needs.js";
import type { Source } from "../../graph/data/sources.js";
import { fullLabel } from "../../graph/data/serving.js";
import { Reader } from "../reader.js";
import { isPlainValue } from "../types/kinds.js";
import { type Call, unreadable } from "../calls.js";
import { membersInOrder } from "../types/member-order.js";
import { bareSource } from "./existing.js";

/** `.spread()`: the members of an object as providers, or the elements of an array as members of collections. */
export function spread(reader: Reader, provider: Provider & { source: Source }, call: Call): Provider {
  const { compiler, types, heritage } = reader.project;
  const { checker } = compiler;
  const { type } = provider.source;
  const whole = types.typeOf(type);
  const refuse = (why: string, fix: string) =>
    unreadable(compiler, call.at, text`${fullLabel(type)} cannot be spread: ${why}`, text`${fix}`);
  if (type.orNull || type.orUndefined) throw refuse("there may be none", "have it always give one");

  if (checker.isArrayLikeType(whole) && !type.nameOnly) {
    const element = whole.getNumberIndexType() ?? checker.getNeverType();
    const elements = [element, ...heritage.of(element)].map((each) => types.ref(each));
    if (elements.some(({ file }) => file !== undefined)) return { ...provider, spread: { elements } };
    throw refuse(
      "a collection holds a class or a named type, and its elements have neither",
      "give its elements a named type",
    );
  }
  if (provider.lifetime === "transient")
    throw refuse("each of its members would come from another instance", "list it as a singleton, or as scoped");
  // The methods that a class has from a package, such as an emitter's `on`, are not what it is spread for.
  const isBorrowed = ({ flags, valueDeclaration }: TS.Symbol) =>
    flags & compiler.ts.SymbolFlags.Method &&
    valueDeclaration?.getSourceFile().isDeclarationFile &&
    valueDeclaration.parent !== whole.symbol?.declarations?.[0];
  const members = (type.nameOnly ? [] : membersInOrder(compiler, whole)).filter(
    (each) => compiler.isPublic(each) && !each.name.startsWith("__@") && !isBorrowed(each),
  );
  if (members.length === 0)
    throw refuse("it has no members with names", "give it a type that names its members, or remove .spread()");
  return { ...provider, spread: { members: members.map((member) => memberOf(reader, provider, member, call)) } };
}

function memberOf(reader: Reader, whole: Provider & { source: Source }, member: TS.Symbol, call: Call): Provider {
  const { compiler, types } = reader.project;
  const { name: key } = member;
  const { place, lifetime, source } = whole;
  const type = types.ref(compiler.checker.getTypeOfSymbol(member));
  const isMethod = (member.flags & compiler.ts.SymbolFlags.Method) !== 0;
  const holder = whole.name ?? source.type.label;
  const need: Need = { name: "whole", type: source.type, place, shape: { kind: "plain" } };
  const bare = bareSource(reader, call, `${isIdentifierName(holder) ? holder : source.label}${access(key)}`, type, {
    kind: "member",
    key,
    isMethod,
  });
  return {
    id: `${whole.id}.${key}`,
    source: { ...bare, id: `${source.id}.${key}`, place, alias: undefined, maker: undefined, needs: [need] },
    // An input belongs to whichever owner lists it, which the graph works out for its members too.
    lifetime: source.construction.kind === "input" ? "unlisted" : lifetime,
    place,
    as: [],
    name: key,
    // One `URL` or callback among many members is not meant for every need of that type.
    byNameOnly: type.isSignature === true || isPlainValue(compiler, types.typeOf(type)),
    bindings: new Map([[need.name, { kind: "whole", of: whole.id, place }]]),
  };
}
