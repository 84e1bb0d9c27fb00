// The names that awilix is asked for as it builds a class or calls a function.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { isBefore } from "../../../project/config/manifest.js";
import { keysOf } from "../registry/forms.js";
import { conditionOf } from "../registry/order.js";
import type { Want } from "../registry/registration.js";
import type { Registry } from "../registry/registry.js";
import { constructorsOf, lineageOf } from "../source/classes.js";
import { hasBody, isSource, onlyResultOf, placeOf } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { textToken } from "../source/tokens.js";
import { at, type Value } from "../source/values.js";
import { usesOf } from "./uses.js";

/** The object whose members an injector puts before the container's. Unset if it is not written out. */
export function localsOf(reading: Reading, injector: Value): Value | undefined {
  const callee = reading.values.functionOf(injector);
  const result = callee && onlyResultOf(callee.node);
  const locals = result && reading.values.resolve(at(result, callee));
  return locals && ts.isObjectLiteralExpression(locals.node) && keysOf(reading, locals) ? locals : undefined;
}

/** Unset if they cannot be told. */
export function wantsOf(
  { reading, recipes }: Registry,
  target: Value,
  { isClassic, injector }: { isClassic: boolean; injector: Value | undefined },
): Want[] | undefined {
  const { values } = reading;
  const declaration = values.classOf(target);
  const lineage = declaration ? lineageOf(reading, declaration) : [];
  const callee = declaration ? undefined : values.functionOf(target);
  const owner = declaration ? constructorsOf(reading, declaration)[0] : callee?.node;
  const locals = injector && localsOf(reading, injector);
  if ((injector && !locals) || (!owner && !(declaration && lineage.every(isSource)))) return undefined;
  const parameters = owner?.parameters.filter(({ name }) => name.getText() !== "this") ?? [];
  const taken = isClassic
    ? byNames(reading, parameters)
    : parameters[0]
      ? fromCradle(reading, parameters[0], lineage)
      : [];
  const fetched = [locals, callee && at(callee.node.body, callee)].map((each) => (each ? recipes.wantsIn(each) : []));
  if (!taken || !fetched.every((each) => each !== undefined)) return undefined;
  const isTaken = ({ node }: Want) => taken.some((each) => each.node === node);
  return [
    ...taken.filter(({ name }) => !values.member(locals, name)),
    ...fetched.flat().filter((each) => !isTaken(each)),
  ];
}

function byNames({ codebase }: Reading, parameters: readonly TS.ParameterDeclaration[]): Want[] | undefined {
  const pattern = parameters.find(({ name }) => !ts.isIdentifier(name));
  if (pattern && !isBefore(codebase.versionOf("awilix") ?? "0", "14")) {
    const message = "a parameter is destructured, which classic injection refuses";
    const failure = { code: "DI303", place: placeOf(pattern), message, fix: "register it with .proxy()" } as const;
    return [{ name: "deps", node: pattern, question: { token: undefined, failure } }];
  }
  if (pattern ?? parameters.some(({ dotDotDotToken }) => dotDotDotToken)) return undefined;
  return parameters.map(({ name: node, initializer }) => ({
    name: node.getText(),
    node,
    question: { token: textToken(node.getText()), optional: !!initializer },
  }));
}

function fromCradle(
  { codebase }: Reading,
  parameter: TS.ParameterDeclaration,
  classes: readonly TS.Node[],
): Want[] | undefined {
  return usesOf(codebase, parameter, classes)?.map(({ key, node, deferred }) => ({
    name: key,
    node,
    // The cradle answers these by itself.
    question: { token: textToken(key), optional: /^(then|toJSON|toString|inspect|constructor)$/.test(key) },
    isDeferred: deferred,
    condition: node === parameter ? `a package's code reads ${key}` : conditionOf(node, ts.findAncestor(node, hasBody)),
  }));
}
