// The inputs that fixes offer. One name stands for one type, so that any number of them can be taken together.
import { type Snippet, type Text, text } from "../../diagnostics/diagnostic.js";
import { capitalized, isIdentifierName, quote } from "../data/code.js";
import { type Need, plainNameOf } from "../data/needs.js";
import { type Consumer, isNode } from "../data/nodes.js";
import type { Levels } from "../lower/levels.js";
import { together } from "./changes.js";
import { snippet, typeOf } from "./snippets.js";

/** For each container, the key of the type of each input that it has or has been offered. */
const inputsOf = new WeakMap<Levels, Map<string, string>>();

/** The need's own name, unless that is an input of another type. Then it starts with the name of its consumer. */
export function inputNameFor(need: Need, consumer: Consumer, levels: Levels): string {
  const inputs =
    inputsOf.get(levels) ??
    new Map(levels.scopes.flatMap((scope) => scope.inputs).map(({ name, type }) => [name, type.key]));
  inputsOf.set(levels, inputs);
  const own = need.named ?? plainNameOf(need);
  const owner = (isNode(consumer) ? consumer.source.name : consumer.name).split(".")[0] ?? "";
  const stem = isIdentifierName(owner) ? owner.charAt(0).toLowerCase() + owner.slice(1) + capitalized(own) : own;
  let name = own;
  for (let count = 1; (inputs.get(name) ?? need.type.key) !== need.type.key; count++)
    name = count === 1 ? stem : `${stem}${count}`;
  inputs.set(name, need.type.key);
  return name;
}

export function inputEntry(need: Need, name: string): Snippet {
  return snippet`input<${typeOf(need)}>(${quote(name)})`;
}

export function inputUse(need: Need, name: string): Snippet {
  return snippet`use<${typeOf(need)}>(${quote(name)})`;
}

/** For an input that cannot have its need's name. `bound` is unset where the need has no `.with`. */
export function addingBound(need: Need, adding: Text, bound: Text | undefined): Text {
  const change = bound ? together(text`${adding} and ${bound}`, adding, bound) : text`give ${need.name} another name`;
  return text`"${need.named ?? plainNameOf(need)}" names an input of another type, so ${change}`;
}
