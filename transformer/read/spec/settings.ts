// The entries that list no provider and hold no other entries.
import { isGuess, text } from "../../diagnostics/diagnostic.js";
import { type DiagnosticCode, type GuessCode, guessSets, registry } from "../../diagnostics/registry.js";
import type { Allowance, Entry } from "../../graph/data/entries.js";
import { Reader } from "../reader.js";
import { originOf } from "../sources/origin.js";
import { brokenNameIn } from "../types/unresolved.js";
import { argumentOf, type Call, isDottedName, stringArgumentOf, stringOf, unreadable, Unreadable } from "../calls.js";
import { deadlinesOf, hookOf } from "./lifecycle.js";

export const settings = new Map<string, (reader: Reader, call: Call) => Entry>([
  ["autowire", autowireOf],
  ["exact", exactOf],
  ["allow", allowanceOf],
  ["onDemand", ({ project }, call) => ({ kind: "onDemand", place: project.compiler.placeOf(call.at) })],
  ["bare", ({ project }, call) => ({ kind: "bare", place: project.compiler.placeOf(call.at) })],
  ["deadlines", deadlinesOf],
  ["onStart", (reader, call) => hookOf(reader, call, "start")],
  ["onStop", (reader, call) => hookOf(reader, call, "stop")],
]);

function autowireOf({ project: { compiler } }: Reader, call: Call): Entry {
  const example = 'autowire("singleton"), autowire("transient") or autowire(false)';
  const argument = argumentOf(compiler, call, example);
  const place = compiler.placeOf(call.at);
  if (compiler.unwrap(argument).kind === compiler.ts.SyntaxKind.FalseKeyword)
    return { kind: "autowire", place, lifetime: false };
  const lifetime = stringArgumentOf(compiler, call, example);
  if (lifetime === "singleton" || lifetime === "transient") return { kind: "autowire", place, lifetime };
  throw unreadable(compiler, argument, text`"${lifetime}" is no lifetime for unlisted classes`, text`write ${example}`);
}

function exactOf({ project: { compiler } }: Reader, { node }: Call): Entry {
  const [argument] = node.arguments;
  if (!argument) return { kind: "exact", set: 1 };
  const type = compiler.checker.getTypeAtLocation(argument);
  const set = guessSets.find((each) => type.isNumberLiteral() && type.value === each);
  if (set) return { kind: "exact", set };
  const fix = text`write exact(${Math.max(...guessSets)}), or upgrade di-gen if this spec is for a later one`;
  throw unreadable(compiler, argument, text`${argument.getText()} is no set of guesses`, fix);
}

function allowanceOf({ project: { compiler } }: Reader, call: Call): Allowance {
  const example = 'allow("DI202", Panel, "menu")';
  const code = stringArgumentOf(compiler, call, example);
  const [first = call.at, subject, need] = call.node.arguments;
  if (!isGuessCode(code)) {
    const codes = Object.keys(registry).filter(isGuessCode);
    throw unreadable(compiler, first, text`${code} is not the code of a guess`, text`write one of ${codes.join(", ")}`);
  }
  if (subject && !(isDottedName(compiler, subject) && compiler.checker.getTypeAtLocation(subject).getSymbol())) {
    const broken = brokenNameIn(compiler, subject);
    if (broken) throw new Unreadable(broken);
    throw unreadable(
      compiler,
      subject,
      text`this is not the name of a class or function`,
      text`write it as in ${example}`,
    );
  }
  return {
    kind: "allow",
    place: compiler.placeOf(call.at),
    code,
    origin: subject && originOf(compiler, subject),
    need: need && stringOf(compiler, need, example),
  };
}

function isGuessCode(code: string): code is GuessCode {
  return Object.hasOwn(registry, code) && isGuess({ code: code as DiagnosticCode });
}
