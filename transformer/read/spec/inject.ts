// `inject<Signature>(fn)`: a function that takes the injected parameters and returns `fn` with those filled in.
import { text } from "../../diagnostics/diagnostic.js";
import { asType, type Code, code, faultsIn, global, joinCode, pascalCase } from "../../graph/data/code.js";
import { namesOf } from "../../graph/data/needs.js";
import type { Source } from "../../graph/data/sources.js";
import { fits } from "../../graph/data/serving.js";
import type { Reader } from "../reader.js";
import { destructuredName, parameterOf } from "../types/parameters.js";
import { soleSignature } from "../types/anatomy.js";
import { argumentOf, type Call, isDottedName, typeArgumentOf, Unreadable, unreadable } from "../calls.js";
import { bareSource, writtenType } from "./existing.js";
import { listedSource } from "./listed-sources.js";

const example = "inject<(name: string) => void>(greet)";

export function injectedSource(reader: Reader, call: Call): { source: Source; name: string | undefined } {
  const { project, catalog, speller } = reader;
  const { compiler, types } = project;
  const { checker } = compiler;
  const written = typeArgumentOf(compiler, call, example);
  const type = writtenType(reader, written);
  const argument = argumentOf(compiler, call, example);
  const target = listedSource(reader, argument);
  const signature = soleSignature(types.typeOf(type));
  if (!signature)
    throw unreadable(
      compiler,
      written,
      text`${type.label} is not a plain function type`,
      text`write it as in ${example}`,
    );
  if (target.open || !("callee" in target.construction) || target.construction.kind === "new") {
    throw unreadable(
      compiler,
      argument,
      text`inject() takes a function with no open type parameters`,
      text`instantiate it, or wrap it in an arrow function`,
    );
  }

  const fromCaller = signature.parameters.map((symbol) => {
    const { name, isRest, isDestructured } = parameterOf(compiler, symbol);
    const given = types.ref(checker.getTypeOfSymbol(symbol));
    // A destructured parameter has no name to go by.
    const byType = target.needs.filter(
      (each) => (isDestructured || each.name === destructuredName) && fits(given, each.type, catalog),
    );
    const byName = isDestructured
      ? undefined
      : target.needs.find((each) => namesOf(each).at(-1) === namesOf({ name }).at(-1));
    const need = byName ?? (byType.length === 1 ? byType[0] : undefined);
    // What cannot be called has no needs, whatever its parameters are.
    if (!need && target.faults[0]) throw new Unreadable(target.faults[0]);
    if (!need) {
      const fix = text`use the names of ${target.label}(${target.needs.map((each) => each.name).join(", ")}) in the signature`;
      throw unreadable(compiler, written, text`${target.label} has no parameter called ${name}`, fix);
    }
    if (!fits(given, need.type, catalog) || isRest !== (need.role === "rest")) {
      throw unreadable(
        compiler,
        written,
        text`${name}: ${given.label} does not fit ${target.label}(${need.name}), a ${need.type.label}`,
        text`give both the same type`,
      );
    }
    return need;
  });
  const returned = checker.getTypeAtLocation(argument).getCallSignatures()[0]?.getReturnType();
  const wanted = signature.getReturnType();
  if (returned && !(wanted.flags & compiler.ts.TypeFlags.Void) && !checker.isTypeAssignableTo(returned, wanted)) {
    const message = text`${target.label} returns ${types.ref(returned).label}, but the signature promises ${types.ref(wanted).label}`;
    throw unreadable(compiler, written, message, text`give both the same return type`);
  }

  const { callee } = target.construction;
  const name = isDottedName(compiler, argument) ? target.name.split(".").at(-1) : undefined;
  const isTaken = (need: Source["needs"][number], index: number) =>
    target.needs.findIndex((each) => each.name === need.name) < index;
  const locals = new Map(
    target.needs.map((need, index): [typeof need, Code] => [
      need,
      [
        need.role === "rest" ? "..." : "",
        { kind: "bound", name: isTaken(need, index) ? `${need.name}${index}` : need.name },
      ],
    ]),
  );
  const pass = (needs: Source["needs"]) =>
    joinCode(
      needs.map((need) => locals.get(need) ?? []),
      ", ",
    );
  const injected = target.needs.filter((need) => !fromCaller.includes(need));
  const parameters = injected.map(
    (need) =>
      code`${pass([need])}: ${global("Parameters")}<typeof ${asType(callee)}>[${`${target.needs.indexOf(need)}`}]${need.role === "rest" ? "[]" : ""}`,
  );
  const spelled = speller.operand(types.typeOf(type), compiler.placeOf(written));
  const binder = code`(${joinCode(parameters, ", ")}): ${spelled} => (${pass(fromCaller)}) => ${callee}(${pass(target.needs)})`;
  const construction = {
    kind: "call",
    callee: [{ kind: "hoisted", hint: `inject${pascalCase(name ?? "function")}`, code: binder, isFunction: true }],
  } as const;
  const source: Source = {
    ...bareSource(reader, call, target.label, type, construction),
    name: target.name,
    isInline: target.isInline,
    origin: target.origin,
    place: target.place,
    needs: injected.map((need) => (need.role === "rest" ? need : { ...need, omittable: false })),
    neverNullish: true,
    faults: [...target.faults, ...faultsIn(spelled)],
  };
  return { source, name };
}
