import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { headerFor } from "../generated-file.js";
import { quote } from "../graph/data/code.js";
import type { Linker } from "../graph/data/linking.js";
import { exportedNames, rootsNameOf, typeNameOf } from "../graph/data/names.js";
import { Plan } from "../graph/plan/plan.js";
import type { Wiring } from "../graph/wiring.js";
import { createFunction } from "./container.js";
import { Context } from "./context.js";
import { orderDeclarations } from "./disposal.js";
import { graphText } from "./graph.js";
import { LazyImports } from "./lazy-imports.js";
import { rootClassTables, rootsDeclaration } from "./roots.js";
import { finish, lines, paragraphs } from "./layout.js";
import { type Claims, Module, type RuntimeSource } from "./module.js";
import { interfaceOf } from "./owners.js";
import { testingDeclarations } from "./testing.js";

export interface EmitOptions {
  /** The folder of the generated file. */
  readonly folder: string;
  readonly trace: boolean;
  readonly standalone: boolean;
  /** Set to inline the runtime. */
  readonly inlined: RuntimeSource | undefined;
  readonly linker: Linker;
}

/** What the inlined runtime uses beyond ES5, for projects whose `lib` is older. */
const standaloneLibs = ["es2015", "es2018.asynciterable", "es2021.promise"];

const errorClasses = ["DIError", "ScopeError", "CircularDependencyError", "UnresolvableError", "DeadlineError"];

/** The generated file for the sound containers of one spec, or what it needs and cannot import. */
export function emitFile(wirings: readonly Wiring[], options: EmitOptions): { text: string; faults: Diagnostic[] } {
  const plans = wirings.map((wiring) => new Plan(wiring));
  const exported = new Set(
    plans.flatMap(({ container, wiring }) => [
      ...Object.values(exportedNames(container.name)),
      rootsNameOf(container.name),
      ...wiring.scopes.map((scope) => typeNameOf(scope, container)),
    ]),
  );
  const claims: Claims = { globals: new Set(), bound: new Set() };
  const lazy = new LazyImports(plans, options.linker);
  for (;;) {
    const module = new Module(exported, claims, options.inlined, options.linker, lazy);
    const containers = plans.map((plan) => declarationsOf(new Context(plan, module, options.trace), options.folder));
    // A standalone file exports this class even if it never throws one, since programs may import it from there.
    if (options.standalone) module.runtime("ScopeError");
    const inlines = module.inlinedRuntime().length > 0;
    const globals = module.render((inlines && options.inlined?.get("global")) || []);
    if (module.clashed) continue;
    const runtime = module.inlinedRuntime();
    const errors = runtime.filter(({ name }) => errorClasses.includes(name) && !exported.has(name));
    const groups = [
      [
        ...headerFor(options, wirings[0]?.spec.place.file),
        ...(inlines ? standaloneLibs.map((lib) => `/// <reference lib="${lib}" />`) : []),
      ],
      module.importStatements(),
      ...containers.flatMap(({ first }) => first.map((declaration) => [declaration])),
      globals ? [globals] : [],
      ...runtime.map(({ text }) => [text]),
      errors.map(({ name, local }) => `export { ${name === local ? name : `${local} as ${name}`} };`),
      module.hoistedStatements(),
      ...containers.flatMap(({ last }) => last.map((declaration) => [declaration])),
    ];
    return { text: finish(lines(paragraphs(groups))), faults: module.faults };
  }
}

/** `first` is what a reviewer wants to see. `last` are the tables, some of which use the runtime as the file loads. */
function declarationsOf(context: Context, folder: string): { first: string[]; last: string[] } {
  const { scopes, levels } = context.plan.wiring;
  const interfaces = scopes.map((scope) => interfaceOf(scope, context));
  const tables = [...testingDeclarations(context), ...orderDeclarations(context), ...rootClassTables(context)];
  const create = createFunction(context);
  const descriptions = levels.isBare ? [] : [rootsDeclaration(context), graphDeclaration(context, folder)];
  return { first: [create, ...interfaces], last: [...tables, ...descriptions] };
}

function graphDeclaration(context: Context, folder: string): string {
  const { plan, module } = context;
  const { name } = plan.container;
  const graph = `/* @__PURE__ */ ${module.runtime("readGraph")}(${quote(name)}, ${graphText(context, folder)})`;
  return `export const ${exportedNames(name).graph}: ${module.runtimeType("WiringGraph")} = ${graph};`;
}
