// A graph as a user would write it: one file of services and one spec.
import { isAsyncSource } from "./model.mjs";

/** The services report to this module, which each run supplies. */
export const probeTypes = `
export function construct(instance: object, provider: number, needs: unknown[], id?: string): void;
export function make<T>(provider: number, needs: unknown[], id?: string): T;
export function makeAsync<T>(provider: number, needs: unknown[], id?: string): Promise<T>;
export function existing<T>(provider: number): T;
export function release(instance: unknown, how?: string): void;
export function releaseAsync(instance: unknown, how?: string): Promise<void>;
`;

const methods = {
  dispose: ["dispose(): void", 'probe.release(this, "dispose");'],
  symbol: ["[Symbol.dispose](): void", 'probe.release(this, "symbol");'],
  asyncSymbol: ["[Symbol.asyncDispose](): Promise<void>", 'return probe.releaseAsync(this, "asyncSymbol");'],
};
// A method that the container must pass over.
methods.withFalse = methods.with = methods.dispose;

export const inputsOf = ({ providers }, scope) =>
  providers.filter(({ source, level }) => source === "input" && level === scope);

function typeOfNeed({ type, typeArgument, scope, via }, graph) {
  if (scope) {
    const inputs = inputsOf(graph, scope).map(({ id }) => `input${id}: T${id}`);
    const opened = via === "opener" ? `Scope<Roots${scope}>` : `Promise<Scope<Roots${scope}>>`;
    return `(${inputs.length > 0 ? `inputs: { ${inputs.join("; ")} }` : ""}) => ${opened}`;
  }
  const given = type === "Tag" ? "Tag[]" : `T${type}${typeArgument && `<${typeArgument}>`}`;
  return {
    plain: given,
    thunk: `() => ${given}`,
    asyncThunk: `() => Promise<${given}>`,
    promise: `Promise<${given}>`,
    factory: `(id: string) => ${given}`,
    asyncFactory: `(id: string) => Promise<${given}>`,
  }[via];
}

function declarationOf(provider, graph) {
  const { id, type, role, source, needs, generic, tagged, depsObject, release } = provider;
  const X = generic ? "<X>" : "";
  const served = type === "Tag" ? "Tag" : `T${type}${X}`;
  const own = role === "primary" ? [`export interface ${served} { readonly t${id}: ${generic ? "X[]" : "true"} }`] : [];
  if (source === "input") return own;
  if (source === "value") return [...own, `export const value${id} = probe.existing<${served}>(${id});`];

  const typed = needs.map((need, index) => `need${index}: ${typeOfNeed(need, graph)}`);
  const names = needs.map((_, index) => `need${index}`);
  const inner = role === "decorator";
  const parameters = [
    ...(inner ? [`inner: ${served}`] : []),
    ...(depsObject && needs.length > 0 ? [`{ ${names.join(", ")} }: { ${typed.join("; ")} }`] : typed),
    ...(inner ? [] : ["id?: string"]),
  ].join(", ");
  const report = `${id}, [${[...(inner ? ["inner"] : []), ...names].join(", ")}]${inner ? "" : ", id"}`;
  const heritage = tagged ? `${served}, Tag` : served;
  const method = methods[release];
  const product = `P${id}${X}`;

  if (source === "class") {
    const brands = [...(type === "Tag" ? [] : [`t${type}`]), ...(tagged || type === "Tag" ? ["tag"] : [])];
    return [
      ...own,
      `export class ${product} implements ${heritage} {`,
      ...brands.map((brand) => `  readonly ${brand}${generic ? ": X[] = []" : " = true"};`),
      `  constructor(${parameters}) { probe.construct(this, ${report}); }`,
      ...(method ? [`  ${method[0]} { ${method[1]} }`] : []),
      "}",
    ];
  }
  const head = `make${id}${X}(${parameters})`;
  const made = `probe.${isAsyncSource(provider) ? "makeAsync" : "make"}<${product}>(${report})`;
  const definition = {
    function: `function ${head}: ${product} { return ${made}; }`,
    async: `function ${head}: Promise<${product}> { return ${made}; }`,
    generator: `function* ${head}: Generator<${product}> { const it = ${made}; yield it; probe.release(it, "generator"); }`,
    asyncGenerator: `async function* ${head}: AsyncGenerator<${product}> { const it = await ${made}; yield it; await probe.releaseAsync(it, "asyncGenerator"); }`,
  }[source];
  return [...own, `export interface ${product} extends ${heritage} { ${method?.[0] ?? ""} }`, `export ${definition}`];
}

export function servicesOf(graph) {
  const roots = ({ id, roots }) => {
    // Openers tell scopes apart by their roots.
    const members = roots.map((need, index) => `root${id}_${index}: ${typeOfNeed(need, graph)}`);
    return `export interface Roots${id} { ${[...members, `absent${id}: A | undefined`].join("; ")} }`;
  };
  return [
    'import type { Scope } from "di-gen";',
    'import * as probe from "./probe.js";',
    "export interface A { readonly a: true }",
    "export interface B { readonly b: true }",
    "export interface Tag { readonly tag: true }",
    ...graph.scopes.map(roots),
    ...graph.providers.flatMap((provider) => declarationOf(provider, graph)),
  ].join("\n");
}

function entryOf({ id, role, source, lifetime, release }) {
  if (source === "input") return `input<s.T${id}>("input${id}")`;
  if (source === "value") return `value<s.T${id}>(s.value${id})`;
  const entry = `${role === "decorator" ? "decorate" : lifetime}(s.${source === "class" ? "P" : "make"}${id})`;
  const disposer = { with: "release", withAsync: "releaseAsync", withFalse: "false" }[release];
  return disposer && !/enerator/.test(source) ? `${entry}.disposeWith(${disposer})` : entry;
}

export function specOf({ providers, scopes, testing }, name) {
  const listed = (provider) => {
    const hidden = providers.find(({ host }) => host === provider.id);
    const entry = entryOf(provider);
    return hidden ? `group(${entry}, ${entryOf(hidden)}).exposing<[s.T${provider.id}]>()` : entry;
  };
  const entriesIn = (scope) => [
    ...providers
      .filter(
        ({ role, level, lifetime }) => /primary|decorator/.test(role) && level === scope && lifetime !== "unlisted",
      )
      .map(listed),
    ...scopes
      .filter(({ parent }) => parent === scope)
      .map(({ id }) => `scope<s.Roots${id}>(${[`"s${id}"`, ...entriesIn(id)].join(", ")})`),
  ];
  const overrides = providers.filter(({ role }) => role === "override").map(entryOf);
  return [
    'import { container, decorate, group, input, scope, scoped, singleton, transient, value } from "di-gen";',
    'import { release, releaseAsync } from "./probe.js";',
    `import * as s from "./${name}-services.js";`,
    `export const App = container<s.Roots0>(\n  ${entriesIn(0).join(",\n  ")}\n)` +
      `${overrides.length > 0 ? `.override(${overrides.join(", ")})` : ""}${testing ? ".testing()" : ""};`,
  ].join("\n");
}
