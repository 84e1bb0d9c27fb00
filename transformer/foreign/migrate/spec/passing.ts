// The functions that a spec adds to pass a provider on, where no binding would do.
import { type Code, code } from "../../read/code.js";
import { coverAll, isAmong, type OldNeed, type OldProvider } from "../../read/old-graph.js";

export const anything: Code = ["any"];

/** Whether one of the providers is there wherever the consumer is. */
export function isAlwaysThere(providers: readonly OldProvider[], consumer: OldProvider | undefined): boolean {
  return coverAll(providers.map(({ when }) => when.filter((side) => !isAmong(side, consumer?.when ?? []))));
}

/** The old container checked no types, and di-gen does. */
export function castFor(need: OldNeed): OldProvider {
  const [first] = need.providers;
  const own = need.providers.length === 1 ? first?.type : undefined;
  const [type, optional] = [need.misfits ? own : need.type, need.optional || !!need.mayLack];
  const given = { ...need, name: "given", type, optional, misfits: false, mayLack: false, deferred: false };
  return passing(need, [given], code`given as unknown as ${need.type?.code ?? anything}`, true);
}

export function passing({ name, place, type }: OldNeed, needs: OldNeed[], body: Code, isPrivate: boolean): OldProvider {
  const source = { kind: "inline", body, isAsync: false } as const;
  const provided = type && { ...type, orEmpty: "" };
  return {
    label: name,
    name,
    place,
    source,
    needs,
    lifetime: "transient",
    type: provided,
    isRetyped: true,
    when: [],
    isPrivate,
  };
}
