// The container is built once all of its inputs are, so an input that needs a root would leave Nest waiting for ever.
import { DIError } from "../../errors.js";
import { metadata, nameOf, type NestModule, type Token, type Wrapper } from "./internals.js";
import { CONTAINER } from "./tokens.js";

/** `container` is the provider that builds the container, and `inputs` has Nest's token for each input. */
export function refuseInputLoops(container: Wrapper, inputs: Readonly<Record<string, unknown>>): void {
  const seen = new Set<Wrapper>();
  const pathToContainer = (token: unknown, from: NestModule): Wrapper[] | undefined => {
    const wrapper = lookUp(token as Token, from);
    if (wrapper === container) return [];
    // Nest does not wait for a provider that has a `forwardRef`.
    if (!wrapper?.host || wrapper.forwardRef || seen.has(wrapper)) return undefined;
    seen.add(wrapper);
    for (const need of needsOf(wrapper)) {
      const rest = pathToContainer(need, wrapper.host);
      if (rest) return [wrapper, ...rest];
    }
    return undefined;
  };
  for (const [name, token] of Object.entries(inputs)) {
    const loop = pathToContainer(token, container.host!);
    if (!loop) continue;
    const path = loop.filter(({ host }) => host !== container.host).map((wrapper) => nameOf(wrapper.token));
    const chain = ["the container", ...path, "the container"].join(" -> ");
    const build = `di-gen build ${nameOf(token)}`;
    const needsRoot = loop.every((wrapper) => wrapper.token !== CONTAINER);
    const fix = needsRoot
      ? `Leave ${path.at(-1)} to Nest and make it an input too, or have ${build}.`
      : `Have ${build}.`;
    throw new DIError(`The input "${name}" needs the container that it is an input of: ${chain}. ${fix}`);
  }
}

function needsOf({ inject, metatype }: Wrapper): unknown[] {
  if (inject) return inject.map((need) => (typeof need === "object" && "token" in need ? need.token : need));
  if (!metatype) return [];
  const parameters = [...(metadata.getMetadata<unknown[]>("design:paramtypes", metatype) ?? [])];
  for (const { index, param } of metadata.getMetadata<{ index: number; param: unknown }[]>(
    "self:paramtypes",
    metatype,
  ) ?? [])
    parameters[index] = param;
  const properties = metadata.getMetadata<{ type: unknown }[]>("self:properties_metadata", metatype) ?? [];
  return [...parameters, ...properties.map(({ type }) => type)];
}

/** As Nest does it: the module's own providers, then what its imports export, depth first. */
function lookUp(token: Token, from: NestModule): Wrapper | undefined {
  const seen = new Set<NestModule>();
  const exportedBy = (modules: Iterable<NestModule>): Wrapper | undefined => {
    for (const module of modules) {
      if (!module || seen.has(module)) continue;
      seen.add(module);
      const own = module.exports.has(token) ? module.providers.get(token) : undefined;
      const found = own ?? exportedBy([...module.imports].filter((each) => module.exports.has(each?.metatype)));
      if (found) return found;
    }
    return undefined;
  };
  return from.providers.get(token) ?? exportedBy(from.imports);
}
