// The argument of `.with`.
import type * as TS from "typescript";
import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import type { Binding, Provider } from "../../graph/data/entries.js";
import { namesOf, slotsOf } from "../../graph/data/needs.js";
import { patternOf } from "../../graph/data/serving.js";
import type { Reader } from "../reader.js";
import {
  allowModifiers,
  type Call,
  type Chain,
  chainOf,
  followChain,
  propertiesOf,
  stringArgumentOf,
  typeArgumentOf,
  unreadable,
} from "../calls.js";

/** What a modifier needs of the entry that it stands on. */
export interface EntryReading {
  /** Takes the faults that leave the rest of the entry usable. */
  readonly report: (fault: Diagnostic) => void;
  readonly isDecorator: boolean;
  /** Reads an entry inside this one. */
  readonly providersOf: (chain: Chain) => Provider[];
}

export function bindingsOf(
  reader: Reader,
  providers: readonly Provider[],
  call: Call,
  entry: EntryReading,
): Map<string, Binding> {
  const { compiler } = reader.project;
  const slots = providers.flatMap((provider) => slotsOf(patternOf(provider).needs));
  const isReadable = providers.length > 0 && providers.every((provider) => patternOf(provider).faults.length === 0);
  return new Map(
    propertiesOf(compiler, call, "bindings", ".with({ retries: value(3) })").map(({ name, at, expression }) => {
      if (isReadable && !slots.some((slot) => namesOf(slot).includes(name))) {
        const known = [...new Set(slots.map((slot) => slot.name))];
        const fix =
          known.length > 0 ? text`use one of: ${known.join(", ")}` : text`remove it: there are no parameters to bind`;
        throw unreadable(
          compiler,
          at,
          text`${providers.map((each) => each.source.label).join(", ")} has no parameter called ${name}`,
          fix,
        );
      }
      const binding = bindingOf(reader, name, expression, entry);
      const shared =
        binding.kind === "consumer" && !entry.isDecorator && providers.find(({ lifetime }) => lifetime !== "transient");
      if (!shared) return [name, binding];
      const { label } = shared.source;
      const message = text`consumer() needs a provider that is built anew for each consumer, and ${label} is shared`;
      throw unreadable(compiler, expression, message, text`list it as transient(${label})`);
    }),
  );
}

function bindingOf(reader: Reader, name: string, expression: TS.Expression, entry: EntryReading): Binding {
  const { compiler } = reader.project;
  const place = compiler.placeOf(expression);
  const chain = followChain(compiler, expression);
  if ("stop" in chain && !compiler.ts.isCallExpression(chain.stop)) {
    throw unreadable(
      compiler,
      expression,
      text`${name} is not bound to a provider`,
      /^(undefined|absent)$/.test(expression.getText())
        ? text`to leave it empty, write absent()`
        : text`wrap it: value(…) for a value, transient(…) for a class, or write use<T>()`,
    );
  }
  const binding = chainOf(compiler, expression);
  const { marker } = binding;
  if (marker.name === "use") return { kind: "use", need: usedNeed(reader, name, binding), place };
  if (marker.name === "absent" || marker.name === "consumer") {
    allowModifiers(compiler, binding, []);
    return { kind: marker.name, place };
  }
  if (marker.name === "input" || marker.name === "decorate") {
    throw unreadable(
      compiler,
      marker.at,
      text`${marker.name}() cannot be private to one parameter`,
      text`list it as an entry; reach an input with use<T>("name")`,
    );
  }
  const [provider, other] = entry.providersOf(binding);
  const role = binding.modifiers.find(({ name }) =>
    ["eager", "resolvable", "spread", "into", "keyedBy"].includes(name),
  );
  if (role) {
    const message = text`.${role.name} does not apply to a provider that is private to one parameter`;
    throw unreadable(compiler, role.at, message, text`list the provider as an entry, and bind it with use<T>()`);
  }
  if (provider && !other) return { kind: "provider", provider, place };
  throw unreadable(
    compiler,
    expression,
    text`${name} takes exactly one provider`,
    text`list the others as entries, and bind use<T[]>() for a collection`,
  );
}

function usedNeed(reader: Reader, name: string, chain: Chain) {
  const { compiler } = reader.project;
  const [given] = chain.marker.node.arguments;
  // Other containers take the class as a value.
  const isClass = given && compiler.ts.isIdentifier(given) && /^[A-Z][a-z]/.test(given.text);
  const example = isClass ? `use<${given.text}>()` : 'use<Db>("replica")';
  allowModifiers(compiler, chain, ["local"]);
  const plain = reader.needs.ofNode(name, typeArgumentOf(compiler, chain.marker, example));
  const need =
    chain.marker.node.arguments.length > 0
      ? { ...plain, named: stringArgumentOf(compiler, chain.marker, example) }
      : plain;
  const [local] = chain.modifiers;
  if (!local) return need;
  if (need.shape.kind === "collection" && need.named === undefined)
    return { ...need, shape: { ...need.shape, local: true as const } };
  if (need.shape.kind === "collection")
    throw unreadable(
      compiler,
      local.at,
      text`.local() does not apply to a named collection`,
      text`remove the name or .local()`,
    );
  throw unreadable(
    compiler,
    local.at,
    text`.local() applies to a collection`,
    text`write it as in use<Handler[]>().local()`,
  );
}
