// The condition of `ConditionalModule.registerWhen`, from @nestjs/config.
import { code, type Code } from "../code.js";
import type { Side } from "../old-graph.js";
import { excerpt } from "../source/codebase.js";
import { attempt, CannotCopy, Copy } from "../source/copy.js";
import type { Value } from "../source/values.js";
import type { Source } from "./source.js";

/** It is the name of a variable that must not be "false", or a function of the environment. */
export function conditionOfModule({ reading, values, providers, codebase }: Source, given: Value): Side {
  const label = `the condition ${excerpt(given.node)}`;
  const type = reading.types.of(codebase.checker.getBooleanType());
  const name = values.text(given);
  const copy = new Copy(providers);
  const body = attempt((): Code => {
    if (name !== undefined) return [`process.env[${JSON.stringify(name)}]?.toLowerCase() !== "false"`];
    if (!values.functionOf(given)) throw new CannotCopy("only running it would tell what it is");
    return code`[process.env].some(${copy.of(given)})`;
  });
  const reason = body instanceof CannotCopy ? body.message : "it keeps state in a variable outside it";
  const isCopied = !(body instanceof CannotCopy) && copy.prelude.size === 0;
  const input = Object.assign(reading.input(label, given.node, reason, type), { name: "condition" });
  const source = { kind: "inline", body: isCopied ? body : ["condition"], isAsync: false } as const;
  const needs = isCopied ? copy.needs : [reading.need("condition", given.node, input, { type })];
  return { condition: reading.provider(label, given.node, source, { type, needs }), holds: true };
}
