// The calls and options by which code asks Inversify for something.
import { ts } from "../../../project/compiler.js";
import { isBefore } from "../../../project/config/manifest.js";
import { doubtAbout } from "../registry/forms.js";
import type { Question } from "../registry/registration.js";
import type { Choices } from "../source/choices.js";
import { excerpt, lastName } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { tokenOf } from "../source/tokens.js";
import { argumentsOf, type Value } from "../source/values.js";
import { fetching, forms, packages } from "./forms.js";

/** A name, or a tag with its value. */
export interface Mark {
  readonly key?: Value | undefined;
  readonly value: Value | undefined;
}

export function isVersionBefore({ codebase }: Reading, version: string): boolean {
  return isBefore(codebase.versionOf("inversify") ?? "8", version);
}

/** Unset if only running the code would tell. */
export function readMark(reading: Reading, { key, value }: Mark): { mark: string; label: string } | undefined {
  const parts = [...(key ? [key] : []), value].map((each) => {
    const literal = each && reading.values.resolve(each).node.getText();
    return /^(true|false|null|-?\d+)$/.test(literal ?? "")
      ? { key: literal!, label: literal! }
      : tokenOf(reading.values, each);
  });
  if (!parts.every((part) => part !== undefined)) return undefined;
  return { mark: parts.map((part) => part.key).join("="), label: parts.map(({ label }) => label).join(" ") };
}

export function marked(reading: Reading, marks: readonly Mark[]): Pick<Question, "marks" | "qualifier" | "doubt"> {
  const stated = marks.filter(({ key, value }) => key ?? (value && value.node.getText() !== "undefined"));
  const read = stated.flatMap((each) => readMark(reading, each) ?? []);
  const unknown = stated.find((each) => !readMark(reading, each));
  return {
    marks: read.map(({ mark }) => mark),
    qualifier: read.map(({ label }) => label).join(" ") || undefined,
    ...(unknown && { doubt: `The name or tag ${excerpt((unknown.value ?? unknown.key)!.node)} is computed.` }),
  };
}

/** Of a call such as `getNamed(token, name)` or `isBound(token, { name })`. */
export function questionOf(reading: Reading, call: Value, method: string): Question {
  const { values } = reading;
  const [first, second, third] = argumentsOf(call);
  const options = /Named|Tagged/.test(method) ? undefined : second;
  const isSet = (key: string) => values.truth(values.member(options, key)) === true;
  const tag = values.member(options, "tag");
  const marks = method.includes("Tagged")
    ? [{ key: second, value: third }]
    : method.includes("Named")
      ? [{ value: second }]
      : [{ value: values.member(options, "name") }, ...(tag ? [tagIn(reading, tag)] : [])];
  const many = method.includes("All");
  const isBare = many && !/Named|Tagged/.test(method) && !isSet("enforceBindingConstraints");
  const doubt = doubtAbout(reading, forms, options, ["optional", "chained", "enforceBindingConstraints"]);
  const autobind = values.member(options, "autobind");
  // What one fetch binds stays bound.
  if (autobind) reading.unread(autobind.node, "The option autobind of one fetch is not read.", "anything");
  return {
    token: tokenOf(values, first),
    many,
    optional: method.startsWith("try") || isSet("optional"),
    isChained: isSet("chained"),
    isSync: !method.endsWith("Async"),
    ignoresQualifiers: isBare && isVersionBefore(reading, "7"),
    doubt,
    ...marked(reading, marks),
  };
}

function tagIn({ values }: Reading, tag: Value): Mark {
  return { key: values.member(tag, "key") ?? tag, value: values.member(tag, "value") };
}

export function fetchOf(reading: Reading, value: Value): Question | undefined {
  const { node } = value;
  const method = ts.isCallExpression(node) ? lastName(node.expression) : undefined;
  const isFetch =
    ts.isCallExpression(node) &&
    method &&
    fetching.includes(method) &&
    reading.codebase.nameIn(packages, node.expression);
  return isFetch ? questionOf(reading, value, method) : undefined;
}

/** One of the list that `toResolvedValue` is given. */
export function injectedAs(reading: Reading, choices: Choices, value: Value): Question {
  const { values } = reading;
  const identifier = values.member(value, "serviceIdentifier");
  if (!identifier) return { token: tokenOf(values, value) };
  const flags = ["isMultiple", "optional", "chained"];
  const [many, optional, isChained] = flags.map((key) => values.truth(values.member(value, key)));
  const tags = choices.elements(values.member(value, "tags")).map((each) => tagIn(reading, each.value));
  const marks = marked(reading, [{ value: values.member(value, "name") }, ...tags]);
  return {
    token: tokenOf(values, identifier),
    many,
    optional,
    isChained,
    doubt: doubtAbout(reading, forms, value, flags),
    ...marks,
  };
}
