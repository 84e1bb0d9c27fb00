// The text of entries.
import { posix } from "node:path";
import { keyOf } from "../../read/code.js";
import type { Hook, Inline, OldProvider, WrittenHook } from "../../read/old-graph.js";
import type { Imports } from "./imports.js";
import { call, chained, comment, isShort, listed } from "./lines.js";
import { groupBy } from "../../../group-by.js";
import type { Binding, Entry, Slot } from "./planned.js";

export class Entries {
  constructor(private readonly imports: Imports) {}

  /** Classes and functions that are listed alike share an entry, unless that would reorder a collection. */
  all(entries: readonly Entry[]): string[] {
    const kinds = entries.map((entry) => {
      const { provider, name, bindings } = entry;
      const isAlone =
        name !== undefined || bindings.size > 0 || !!provider.remarks?.length || !("name" in provider.source);
      return isAlone ? undefined : [provider.lifetime, ...this.modifiers(entry)].join();
    });
    let run = 0;
    const alike = groupBy(entries.entries(), ([index, entry]) => {
      const kind = kinds[index];
      if (kind !== kinds[index - 1]) run++;
      return kind === undefined ? index : `${kind} ${entry.collection ? run : ""}`;
    });
    return [...alike.values()].map((group) => {
      const [first, ...others] = group.map(([, entry]) => entry);
      const remarks = group.flatMap(([, { provider }]) => provider.remarks ?? []);
      return [...remarks.map(comment), this.one(first!, others)].join("\n");
    });
  }

  function({ provider, slots }: Entry): string {
    const { body, isAsync } = provider.source as Inline;
    const parameters = slots.map((slot) => {
      const written = this.typeOf(slot);
      const type =
        written === "any" || /^Named<any,/.test(written)
          ? `${written}${slot.need.optional && !slot.need.deferred ? " = undefined" : ""}`
          : `${written}${slot.need.type?.orEmpty || (slot.need.optional ? " | undefined" : "")}`;
      return `${this.imports.render([{ kind: "bound", name: slot.need.name }])}: ${slot.need.deferred ? "() => " : ""}${type}`;
    });
    const type = provider.isRetyped ? this.providedBy(provider) : undefined;
    const result = type === undefined ? "" : `: ${isAsync ? `Promise<${type}>` : type}`;
    const text = this.imports.render(body);
    const [, members] = /^\[([\w$, ]+)\]$/.exec(text) ?? [];
    const head = listed(`${isAsync ? "async " : ""}(`, parameters, `)${result} =>`);
    const written = members ? listed("[", members.split(", "), "]") : text;
    return `${head}${/^[[{(]/.test(written) || isShort(`${head.split("\n").at(-1)} ${written.split("\n")[0]}`) ? " " : "\n"}${written}`;
  }

  typeOf({ type, named, need }: Slot): string {
    const text = this.imports.render(type);
    const whole = need.optional || need.type?.orEmpty ? operand(text) : text;
    return named === undefined ? whole : `${this.imports.marker("Named")}<${text}, ${JSON.stringify(named)}>`;
  }

  hook(hook: Hook | WrittenHook): string {
    const { imports } = this;
    const marker = imports.marker(hook.phase === "start" ? "onStart" : "onStop");
    if ("code" in hook) return `${marker}(${imports.render(hook.code)})`;
    return `${marker}((service: ${imports.render(hook.type)}) => service.${hook.method}(${hook.argument ?? ""}))`;
  }

  private one(entry: Entry, alike: readonly Entry[] = []): string {
    const { imports } = this;
    const { provider, name } = entry;
    const { source, place } = provider;
    switch (source.kind) {
      case "input": {
        const why =
          source.reason && `${comment(`From ${posix.basename(place.file)}:${place.line}: ${source.reason}.`)}\n`;
        return `${why}${imports.marker("input")}<${this.providedBy(provider) ?? "any"}>(${JSON.stringify(name)})`;
      }
      case "value": {
        const type = entry.isRetyped ? this.providedBy(provider) : undefined;
        return chained(
          `${imports.marker("value")}${type === undefined ? "" : `<${type}>`}(${imports.render(source.code)})`,
          this.modifiers(entry),
        );
      }
      case "inline":
        return chained(
          listed(`${imports.marker(provider.lifetime)}(`, [this.function(entry)], ")"),
          this.modifiers(entry),
        );
      case "class":
      case "function": {
        const sources = [entry, ...alike].map((each) => imports.render((each.provider.source as typeof source).code));
        return chained(call(imports.marker(provider.lifetime), sources), this.modifiers(entry));
      }
    }
  }

  private providedBy({ type }: OldProvider): string | undefined {
    if (!type?.code) return undefined;
    const text = this.imports.render(type.code);
    return type.orEmpty ? `${operand(text)}${type.orEmpty}` : text;
  }

  private modifiers({ provider, name, as, bindings, eager, into }: Entry): string[] {
    const bound = [...bindings].map(([need, binding]) => `${keyOf(need)}: ${this.binding(binding)}`);
    const places = [
      ...(name === undefined ? [] : [`.named(${JSON.stringify(name)})`]),
      ...into.map((collection) => `.into(${JSON.stringify(collection)})`),
    ];
    return [
      ...as.map((type) => `.as<${this.imports.render(type.code ?? [])}>()`),
      // A key in a map and its map are read together.
      ...(provider.fixedName === undefined ? places : [places.join("")]),
      bound.length > 0 && listed(".with({", bound, "})"),
      provider.release && `.disposeWith(${this.imports.render(provider.release)})`,
      eager && ".eager()",
      provider.resolvable && ".resolvable()",
    ].filter((modifier) => typeof modifier === "string");
  }

  private binding(binding: Binding): string {
    const { imports } = this;
    switch (binding.kind) {
      case "use":
        return `${imports.marker("use")}<${binding.orEmpty ? `${operand(imports.render(binding.type))}${binding.orEmpty}` : imports.render(binding.type)}>(${binding.name === undefined ? "" : JSON.stringify(binding.name)})`;
      case "absent":
      case "consumer":
        return `${imports.marker(binding.kind)}()`;
      case "undefined":
        return `${imports.marker("value")}<${imports.render(binding.type)}>(undefined as never)`;
      case "private":
        return this.one(binding.entry);
    }
  }
}

/** A type as a part of a union. */
function operand(type: string): string {
  return type.includes("=>") ? `(${type})` : type;
}
