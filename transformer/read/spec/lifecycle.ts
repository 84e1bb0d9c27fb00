// `onStart`, `onStop` and `deadlines`.
import { text } from "../../diagnostics/diagnostic.js";
import { faultsIn } from "../../graph/data/code.js";
import type { Deadlines, Expression, HookEntry } from "../../graph/data/entries.js";
import type { Source } from "../../graph/data/sources.js";
import { Reader } from "../reader.js";
import { argumentOf, type Call, isDottedName, propertiesOf, Unreadable, unreadable } from "../calls.js";
import { bareProvider, calledSource } from "./listed-sources.js";

/** Timers take no more: a longer delay would fire at once. */
const longestDeadline = 2 ** 31 - 1;

export function hookOf(reader: Reader, call: Call, phase: HookEntry["phase"]): HookEntry {
  const { project } = reader;
  const { compiler, types } = project;
  const example = `${call.name}((job: Job) => job.${phase}())`;
  const argument = argumentOf(compiler, call, example);
  const listed = calledSource(reader, argument, call, example);
  const [subject, ...injected] = listed.needs;
  if (subject?.fault) throw new Unreadable(subject.fault);
  if (
    subject &&
    (subject.type.file === undefined ||
      ["collection", "pick"].includes(subject.shape.kind) ||
      subject.named !== undefined)
  ) {
    throw new Unreadable({
      code: "DI007",
      place: subject.place,
      message: text`the first parameter of a hook is one instance at a time, so it must be a class or a named type`,
      fix: text`write it as in ${example}, and put what is to be injected after it`,
    });
  }
  const label = isDottedName(compiler, argument) ? listed.label : `${call.name}(${subject?.type.label ?? ""})`;
  const source: Source = {
    ...listed,
    label,
    name: label,
    type: types.ref(project.unknownType()),
    inherits: [],
    // The instance is passed whole, even where the function destructures it.
    needs: subject ? [{ ...subject, shape: { kind: "plain" } }, ...injected] : [],
    async: false,
    release: undefined,
    derivedType: undefined,
  };
  return { kind: "hook", phase, async: listed.async, provider: bareProvider(reader, call.node, source, "transient") };
}

export function deadlinesOf(reader: Reader, call: Call): Deadlines {
  const { compiler } = reader.project;
  const { checker } = compiler;
  const example = "deadlines({ start: 30_000, stop: 10_000 })";
  const limits: { start?: Expression; stop?: Expression } = {};
  for (const { name, at, expression } of propertiesOf(compiler, call, "deadlines", example)) {
    if (name !== "start" && name !== "stop")
      throw unreadable(compiler, at, text`there is no deadline called ${name}`, text`write it as in ${example}`);
    const type = checker.getTypeAtLocation(expression);
    const isInRange = !type.isNumberLiteral() || (type.value > 0 && type.value <= longestDeadline);
    if (!isInRange || !checker.isTypeAssignableTo(type, checker.getNumberType())) {
      const message = text`a deadline is a number of milliseconds, above 0 and at most ${longestDeadline}`;
      throw unreadable(compiler, expression, message, text`write it as in ${example}, or leave ${name} out`);
    }
    const code = reader.copier.copy(expression);
    const [fault] = faultsIn(code);
    if (fault) throw new Unreadable(fault);
    limits[name] = { code, written: expression.getText() };
  }
  return { kind: "deadlines", place: compiler.placeOf(call.at), ...limits };
}
