// The ways in which code asks Inversify for something: a fetch, a decorator, or a parameter's type.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { decorationsOf, lineageOf, metadataToken, type Property } from "../source/classes.js";
import { lastName } from "../source/codebase.js";
import type { Ask, Reading } from "../source/reading.js";
import { tokenOf } from "../source/tokens.js";
import { argumentsOf, type Value } from "../source/values.js";

export const packages = /^(inversify|@inversifyjs\/(container|core|common|strongly-typed))$/;
const gets = ["get", "tryGet"].flatMap((get) =>
  ["", "All"].flatMap((all) =>
    ["", "Named", "Tagged"].flatMap((by) => [`${get}${all}${by}`, `${get}${all}${by}Async`]),
  ),
);
export const fetching = [...gets, "resolve"];

export function fetchOf(reading: Reading, value: Value): Ask | undefined {
  const { codebase, values } = reading;
  const { node } = value;
  const method = ts.isCallExpression(node) ? lastName(node.expression) : undefined;
  if (
    !ts.isCallExpression(node) ||
    !method ||
    !fetching.includes(method) ||
    !codebase.nameIn(packages, node.expression)
  )
    return undefined;
  const [first, second, third] = argumentsOf(value);
  const tag = values.member(second, "tag");
  const [key, given] = method.includes("Tagged")
    ? [second, third]
    : [values.member(tag, "key"), values.member(tag, "value")];
  const qualifier = qualifierOf(
    reading,
    key,
    method.includes("Named") ? second : (given ?? values.member(second, "name")),
  );
  const optional =
    method.startsWith("try") || (!/Named|Tagged/.test(method) && values.truth(values.member(second, "optional")));
  const many = method.includes("All");
  const ignoresQualifiers =
    many &&
    qualifier === undefined &&
    isVersion6(reading) &&
    !values.truth(values.member(second, "enforceBindingConstraints"));
  return { token: tokenOf(values, first), many, optional, qualifier, ignoresQualifiers };
}

function isVersion6({ codebase }: Reading): boolean {
  return parseInt(codebase.versionOf("inversify") ?? "") < 7;
}

/** The class, and the bases whose decorators count for it. From version 7 on, it has to ask for those. */
export function heritageOf(
  reading: Reading,
  declaration: TS.ClassDeclaration,
  part: "ConstructorArguments" | "Properties" | "PostConstructMethods" | "PreDestroyMethods",
): TS.ClassDeclaration[] {
  const { values } = reading;
  const lineage = lineageOf(reading, declaration);
  const [, base] = lineage;
  if (!base || isVersion6(reading)) return lineage;
  const asking = decorationsOf(reading, declaration).find(({ name }) => /^injectFrom(Base|Hierarchy)$/.test(name));
  const [options] = asking?.given ?? [];
  const option =
    values.member(values.member(options, "lifecycle"), `extend${part}`) ?? values.member(options, `extend${part}`);
  if (!asking || (option && values.truth(option) === false)) return [declaration];
  return asking.name === "injectFromBase" ? [declaration, ...heritageOf(reading, base, part)] : lineage;
}

/** A name, or a tag with its value. */
export function qualifierOf(reading: Reading, key: Value | undefined, value: Value | undefined): string | undefined {
  const labelOf = (each: Value) => tokenOf(reading.values, each)?.label ?? reading.values.resolve(each).node.getText();
  return value && [key, value].flatMap((each) => (each ? labelOf(each) : [])).join(" ");
}

export function injectedAs(reading: Reading, value: Value): Ask {
  const { values } = reading;
  const [many, optional] = ["isMultiple", "optional"].map((key) => values.truth(values.member(value, key)));
  const qualifier = qualifierOf(reading, undefined, values.member(value, "name"));
  return { token: tokenOf(values, values.member(value, "serviceIdentifier") ?? value), many, optional, qualifier };
}

export function askOf(reading: Reading, node: TS.ParameterDeclaration | Property): Ask | undefined {
  const decorations = decorationsOf(reading, node).filter((each) => packages.test(each.package ?? ""));
  const given = (name: string) => decorations.find((each) => each.name === name)?.given;
  if (decorations.length === 0 || given("unmanaged")) return undefined;
  const [token] = given("inject") ?? given("multiInject") ?? [];
  const [key, tag] = given("tagged") ?? [];
  return {
    token: token ? tokenOf(reading.values, token) : metadataToken(reading, node),
    many: !!given("multiInject"),
    optional: !!given("optional"),
    qualifier: qualifierOf(reading, key, given("named")?.[0] ?? tag),
  };
}

/** Inversify 6 stops at the first default value, unless later parameters have decorators. Later versions do not stop. */
export function undecorated(reading: Reading, parameter: TS.ParameterDeclaration, index: number): Ask | undefined {
  const { parameters } = parameter.parent;
  if (decorationsOf(reading, parameter).some(({ name }) => name === "unmanaged")) return undefined;
  const isDecorated = (node: TS.Node) => decorationsOf(reading, node).length > 0;
  const token = metadataToken(reading, parameter);
  if (!parameters.slice(0, index + 1).some(({ initializer }) => initializer)) return { token };
  return token && (!isVersion6(reading) || parameters.slice(index).some(isDecorated)) ? { token } : undefined;
}
