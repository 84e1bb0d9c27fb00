// Reads one Nest app as Nest's scanner and injector would, without building anything.
import { ts } from "../../../project/compiler.js";
import { excerpt, isSource } from "../source/codebase.js";
import { LoadOrder } from "../source/load-order.js";
import type { Reading } from "../source/reading.js";
import { argumentsOf, at } from "../source/values.js";
import { ApiUses } from "./api-uses.js";
import { harmless, read, reported } from "./api.js";
import { type App, appsAmong, chooseApp } from "./apps.js";
import { fillModule } from "./bindings.js";
import type { Context } from "./context.js";
import { unknownExport } from "./faults.js";
import { type Fetch, Fetches } from "./fetches.js";
import { Injection } from "./injection.js";
import { Lookup } from "./lookup.js";
import { type Answer, type Binding, type Dependency, type Gap, NestModule } from "./model.js";
import { Modules } from "./modules.js";
import { Objects } from "./objects.js";
import { Outside } from "./outside.js";
import { Packages } from "./packages.js";
import { releaseOf } from "./release.js";
import { type Answers, type Spread, spreadOfRequests } from "./requests.js";
import { Source } from "./source.js";

export interface Container extends Spread {
  readonly context: Context;
  readonly name: string;
  /** In the order in which Nest registers them, so the root comes first. */
  readonly modules: readonly NestModule[];
  readonly outside: Outside;
  readonly lookup: Lookup;
  readonly bindings: readonly Binding[];
  readonly answers: Answers;
  readonly fetches: readonly Fetch[];
  readonly fetchesAnything: boolean;
  /** All that is not read of the modules and of the code around them. */
  readonly gaps: readonly Gap[];
  /** Those that may change any need. */
  readonly wideGaps: readonly Gap[];
}

export function readContainer(reading: Reading, wanted: string | undefined): Container | undefined {
  const source = new Source(reading);
  const doubts: Gap[] = [];
  const container = source.doubting(doubts, () => containerIn(source, wanted));
  return container && { ...container, wideGaps: [...container.wideGaps, ...doubts] };
}

function containerIn(source: Source, wanted: string | undefined): Container | undefined {
  const objects = new Objects(source);
  // These look at code that this app may never run. What the app does run is read again below.
  const uses = source.doubting([], () => new ApiUses(source));
  const apps = source.doubting([], () => appsAmong(source, objects, uses));
  const app = chooseApp(apps, wanted);
  if (!app) return undefined;
  const context = contextOf(source, objects, uses, app);
  const definitions = new Modules(context);
  const root = definitions.rootOf(app.module);
  if (!root) return undefined;
  if (app.unreadStart)
    root.gaps.imports.push({
      node: app.unreadStart,
      text: `What ${excerpt(app.unreadStart)} starts cannot be read. It is taken to be ${app.name}.`,
    });

  const modules = definitions.reachedFrom([root]);
  const start = ts.isCallExpression(app.node) ? source.calleeOf({ ...at(app.node), node: app.node }) : undefined;
  for (const module of modules) fillModule(context, definitions, module, (start?.name ?? "create") === "create");
  for (const module of modules)
    for (const { token, entry } of definitions.definitions.get(module)!.exports)
      module.faults.push(...unknownExport(module, token, entry));

  const others = new Set(apps.filter((other) => other !== app).map(({ node }) => node.getSourceFile()));
  others.delete(app.node.getSourceFile());
  const isOurs = ({ node }: Pick<Gap, "node">) => !others.has(node.getSourceFile());
  const fetches = new Fetches(context, definitions, modules, app.node);
  for (const call of uses.calls.filter(isOurs)) source.doubting(fetches.gaps, () => fetches.read(call));

  const outside = new Outside(context, definitions, modules);
  const core = new NestModule({ key: "core", label: "Nest" }, root.node, undefined);
  const lookup = new Lookup(context, modules, outside, core, start?.home === "@nestjs/core" ? undefined : start?.home);
  const own = modules.flatMap((module) => module.bindings);
  const answers = new Map(own.map((binding) => [binding, answersFor(lookup, binding)]));
  const bindings = [...own, ...lookup.externals.values()];
  const ofModules = modules.flatMap(({ gaps, unreadConfigurations }) => [
    ...Object.values(gaps).flat(),
    ...unreadConfigurations,
  ]);
  return {
    context,
    name: app.name,
    modules,
    outside,
    lookup,
    bindings,
    answers,
    ...spreadOfRequests(
      bindings,
      answers,
      source.codebase.files.some(({ text }) => /\bREQUEST\b/.test(text)),
      context.release,
    ),
    fetches: fetches.all,
    fetchesAnything:
      fetches.gaps.length > 0 ||
      own.some(({ recipe }) => recipe.kind === "unread" && recipe.isWired) ||
      uses.calls.some(({ member }) => member === "LazyModuleLoader.load"),
    gaps: [...new Set([...ofModules, ...fetches.gaps, ...uses.gaps.filter(isOurs)])],
    wideGaps: uses.wideGaps.filter(isOurs),
  };
}

function contextOf(source: Source, objects: Objects, uses: ApiUses, app: App): Context {
  const { codebase, values } = source;
  const byContent = source.doubting([], () => readOptions(source, objects, uses, app));
  const installed = releaseOf(codebase);
  const release = { ...installed, comparesContent: installed.comparesContent || byContent };
  const home = values.resolve(app.module).node;
  const order = new LoadOrder(codebase, values, app.node.getSourceFile(), isSource(home) ? [home.getSourceFile()] : []);
  const { byHand } = uses;
  const injection = new Injection(source, objects, release, order, byHand);
  return { source, objects, release, order, byHand, injection, packages: new Packages(source, objects) };
}

/** Reports the options that the app is started with, and says whether they have modules compared by what they hold. */
function readOptions({ values }: Source, objects: Objects, uses: ApiUses, app: App): boolean {
  const given = argumentsOf(at(app.node))
    .slice(1)
    .map((each) => values.resolve(each));
  const options = given.findLast(({ node }) => !ts.isNewExpression(node) && !ts.isArrayLiteralExpression(node));
  if (!options) return false;
  const algorithm = objects.only(options, "moduleIdGeneratorAlgorithm");
  if (algorithm === "unknown")
    uses.gaps.push({ node: options.node, text: `The options ${excerpt(options.node)} cannot be read.` });
  const isNests = uses.calls.some(
    ({ node, member }) => node === app.node && member !== "NestFactory.createMicroservice",
  );
  for (const node of isNests && ts.isObjectLiteralExpression(options.node) ? options.node.properties : []) {
    const name = node.name?.getText();
    const member = `NestApplicationOptions.${name}`;
    if (name === undefined || read.has(member) || harmless.has(member)) continue;
    const gap = {
      node,
      text: `The option ${name} ${reported[member] ?? "is a part of Nest that di-gen does not know"}.`,
    };
    (member in reported ? uses.wideGaps : uses.gaps).push(gap);
  }
  return algorithm !== "unknown" && values.text(algorithm) === "deep-hash";
}

function answersFor(lookup: Lookup, binding: Binding): Map<Dependency, Answer> {
  const { module, when, role, dependencies } = binding;
  return new Map(
    dependencies.map((dependency): [Dependency, Answer] => {
      const { token, loss, node, name } = dependency;
      const gaps = token || loss ? [] : [{ node, text: `The token that ${name} asks for cannot be read.` }];
      // Nest never gives a provider its own token, even if an import exports another under it.
      const isOwn = token?.key === binding.token.key && role !== "global enhancer";
      const isLate = role === "controller" || role === "enhancer" || role === "middleware";
      return [
        dependency,
        token && !isOwn ? lookup.find(module, token, when, isLate) : { bindings: [], paths: [], gaps },
      ];
    }),
  );
}
