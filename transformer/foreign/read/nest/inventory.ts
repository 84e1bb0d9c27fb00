// A Nest app as the plain data that an audit takes.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { Patch } from "../inspect/patch.js";
import { Sources } from "../inspect/sources.js";
import type {
  Answer as Gets,
  Fault,
  Inventory,
  InventoryModule,
  InventoryNeed,
  InventoryProvider,
  InventoryToken,
} from "../inventory.js";
import { coverAll, isAmong, type Note, type Side } from "../old-graph.js";
import { excerpt, placeOf } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { type Container, readContainer } from "./container.js";
import { resolveInstead, scopeToRequest } from "./faults.js";
import type { Fetch } from "./fetches.js";
import {
  type Answer,
  type Binding,
  type Dependency,
  type Gap,
  labelOf,
  type NestModule,
  type NestToken,
} from "./model.js";
import { uncertainCycles, unreliableForwards } from "./timing.js";

export function nestInventory(reading: Reading, wanted: string | undefined): Inventory | undefined {
  const container = readContainer(reading, wanted);
  return container && new Taking(container).take();
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

class Taking {
  private readonly modules = new Map<NestModule, Mutable<InventoryModule> & { exports: Set<string> }>();
  private readonly providers = new Map<Binding, Mutable<InventoryProvider>>();
  private readonly gaps: Set<Gap>;
  private readonly built: ReadonlySet<Binding>;
  private isAnyMissing = false;

  constructor(private readonly container: Container) {
    this.built = builtIn(container);
    this.gaps = new Set([
      ...container.gaps,
      ...container.wideGaps,
      ...uncertainCycles(container, this.built),
      ...unreliableForwards(container).map(([, gap]) => gap),
    ]);
  }

  take(): Inventory {
    const { container } = this;
    const modules = container.modules.map((module) => this.moduleOf(module));
    for (const binding of container.bindings) this.providers.set(binding, this.providerOf(binding));
    for (const [binding, provider] of this.providers)
      provider.needs = [...(container.answers.get(binding) ?? [])].map(([dependency, answer]) =>
        this.needOf(binding, dependency, answer),
      );
    const fetches = container.fetches.flatMap((fetch) => this.fetchOf(fetch));
    const faults = container.wideGaps.length > 0 ? [] : [...this.faultsOfModules(), ...this.faultsOfEnhancers()];
    const unread: Note[] = [...this.gaps].map(({ node, text }) => ({ place: placeOf(node), text }));
    const outside = this.isAnyMissing ? container.outside.importable : [];
    return {
      name: container.name,
      modules,
      outside: outside.map((module) => ({ module: this.moduleOf(module), provides: new Set(module.providers.keys()) })),
      providers: [...this.providers.values()],
      fetches,
      fetchesAnything: container.fetchesAnything,
      spreadsScope: true,
      faults,
      unread: [...new Map(unread.map((note) => [JSON.stringify(note), note])).values()],
    };
  }

  private moduleOf(module: NestModule): InventoryModule & { exports: Set<string> } {
    let made = this.modules.get(module);
    if (made) return made;
    const { name, node, lists, imports, exports, dynamic } = module;
    const own = dynamic && ts.isObjectLiteralExpression(dynamic.node) && !module.package ? dynamic.node : undefined;
    const where = lists ?? own;
    const isGlobal = module.isGlobal || !!module.package?.isGlobal;
    made = {
      name,
      place: nameOf(node),
      lists: where && placeOf(where),
      holders: Object.fromEntries([...module.holders].map(([part, holder]) => [part, holder && placeOf(holder)])),
      imports: [],
      exports: new Set(exports.keys()),
      passesOn: [],
      isGlobal,
      isDynamic: !!dynamic,
    };
    this.modules.set(module, made);
    made.imports = [...new Set(imports.map((each) => this.moduleOf(each.module)))];
    made.passesOn = [
      ...new Set(
        imports.filter((each) => exports.has(each.module.token.key)).map((each) => this.moduleOf(each.module)),
      ),
    ];
    return made;
  }

  private providerOf(binding: Binding): InventoryProvider {
    const { role, recipe, token, module, lifetime, when, node, gaps, hidesDependencies } = binding;
    const { release } = this.container.context;
    for (const gap of gaps) this.gaps.add(gap);
    const declared = recipe.kind === "class" ? recipe.value.node : undefined;
    if (hidesDependencies) this.gaps.add({ node, text: `What ${labelOf(binding)} needs is in a package.` });
    const isOfModule = this.container.modules.includes(module);
    if (recipe.kind === "external" && module.package && role === "provider")
      this.moduleOf(module).exports.add(token.key);
    const kinds = {
      class: "class",
      value: "value",
      alias: "alias",
      external: "external",
      configuration: "external",
      factory: "factory",
      method: "factory",
      unread: "factory",
    } as const;
    return {
      label: labelOf(binding),
      token: role === "provider" ? tokenOf(token) : undefined,
      kind: role === "options" ? "factory" : kinds[recipe.kind],
      class: declared && nameOf(declared),
      place: placeOf(node),
      module: isOfModule ? this.moduleOf(module) : undefined,
      lifetime,
      needs: [],
      isBuiltUnasked: role !== "created" && (role !== "provider" || lifetime === "singleton" || release.checksUnasked),
      isIdle: !this.built.has(binding),
      isEntry: role !== "provider",
      condition: conditionOf(module.paths.length > 1 && when.length === 0 ? module.paths[0]! : when),
    };
  }

  private needOf(consumer: Binding, dependency: Dependency, answer: Answer): InventoryNeed {
    const { name, node, token, meant, loss, isOptional, isSkipped, mayBeInherited } = dependency;
    // Nest does not wait for a provider that has a forwardRef anywhere, and an optional need survives a cycle.
    const breaksCycles =
      isOptional || !!answer.rivals?.length || consumer.dependencies.some(({ isForward }) => isForward);
    const named = meant ?? token;
    const need = { name, place: placeOf(node), token: named && tokenOf(named), breaksCycles };
    const { gets, condition } = this.getsOf(answer, consumer.when, isOptional);
    if (gets.kind !== "missing") return { ...need, gets };
    if (consumer.gaps.length > 0 || mayBeInherited) {
      if (mayBeInherited) this.gaps.add({ node, text: `A base class in a package may say what ${name} gets.` });
      return { ...need, gets: { ...gets, kind: "unread" } };
    }
    if (isSkipped)
      return {
        ...need,
        gets: { kind: "lost", loss: loss!, providers: [] },
        condition: `it uses \`${name}\`, which Nest leaves undefined`,
      };
    // Some releases look up what a transient or scoped provider needs only once it is asked for.
    const isChecked = this.container.context.release.checksUnasked || isAtStart(consumer) || this.built.has(consumer);
    const unasked = isChecked ? undefined : `something comes to insist on ${labelOf(consumer)}`;
    return loss
      ? { ...need, gets: { kind: "lost", loss, providers: [] }, condition: unasked }
      : { ...need, gets, condition: condition ?? unasked };
  }

  private getsOf(
    { bindings, paths, gaps, assumed }: Answer,
    around: readonly Side[],
    isOptional: boolean,
  ): { gets: Gets; condition?: string | undefined } {
    const providers = [...new Set(bindings)].flatMap((each) => this.providers.get(each) ?? []);
    for (const gap of assumed ? [...gaps, assumed] : gaps) this.gaps.add(gap);
    if (gaps.length > 0 || assumed || this.container.wideGaps.length > 0)
      return { gets: { kind: "unread", providers } };
    const open = paths.map((path) => path.filter((side) => !isAmong(side, around)));
    if (isOptional || coverAll(open)) return { gets: { kind: "providers", providers } };
    this.isAnyMissing = true;
    const condition =
      open.length === 0
        ? undefined
        : open
            .map((path) =>
              conditionOf(
                path.map((side) => ({ ...side, holds: !side.holds })),
                " or ",
              ),
            )
            .join(", and ");
    return { gets: { kind: "missing", providers }, condition };
  }

  private fetchOf({ node, token, method, module, isList, answer, isCertain }: Fetch): InventoryNeed[] {
    if (answer.assumed) return [];
    const { gets, condition } = this.getsOf(answer, [], !!answer.rivals?.length);
    const place = placeOf(node);
    const need = {
      name: excerpt(node),
      place,
      token: tokenOf(token),
      module: module && this.moduleOf(module),
      condition: condition ?? (isCertain ? undefined : `${excerpt(node)} is called`),
    };
    const scoped =
      method === "get" &&
      gets.kind === "providers" &&
      answer.bindings.find((each) => each.lifetime !== "singleton" || this.container.perRequest.has(each));
    if (!scoped) return [{ ...need, gets: gets.kind === "providers" ? { ...gets, isList } : gets }];
    const fault: Fault = {
      code: "DI305",
      place,
      message: `${token.label} is ${scoped.lifetime === "transient" ? "transient" : "built for each request"}, and Nest's get() refuses such a provider`,
      fix: "await resolve() in the place of get()",
      edits: this.editsOf((patch) => resolveInstead(patch, node)),
    };
    const { context, unsureScopes } = this.container;
    const isSpread = scoped.lifetime === "singleton";
    const onlyIf =
      isSpread && !context.release.refusesSpreadScope
        ? "it uses what it gets, which this release of Nest leaves empty"
        : unsureScopes.has(scoped)
          ? "what it needs is request-scoped"
          : conditionOf(scoped.when);
    return [
      { ...need, condition: need.condition ?? onlyIf, gets: { kind: "refused", fault, providers: gets.providers } },
    ];
  }

  private editsOf(spell: ((patch: Patch) => void) | undefined): Fault["edits"] {
    const patch = new Patch(new Sources(this.container.context.source.codebase.project));
    spell?.(patch);
    return patch.edits;
  }

  private faultsOfModules(): Fault[] {
    const faults = this.container.modules.flatMap((module) =>
      module.faults.map(({ code, node, message, fix, when, spell }) => ({
        code,
        place: placeOf(node),
        message,
        fix,
        edits: this.editsOf(spell),
        module: this.moduleOf(module),
        condition: conditionOf([...(coverAll(module.paths) ? [] : module.paths[0]!), ...when]),
      })),
    );
    return [...new Map(faults.map((fault) => [JSON.stringify([fault.place, fault.message]), fault])).values()];
  }

  private faultsOfEnhancers(): Fault[] {
    const { bindings, perRequest, unsureScopes, context } = this.container;
    const isCaught = (each: Binding) =>
      each.role === "global enhancer" &&
      each.lifetime === "singleton" &&
      perRequest.has(each) &&
      each.gaps.length === 0;
    return (context.release.refusesScopedEnhancers ? bindings.filter(isCaught) : []).map((each) => ({
      code: "DI305",
      place: placeOf(each.node),
      message: `${labelOf(each)} needs something that is built for each request, and Nest refuses an ${each.token.label} that does so without being request-scoped itself`,
      fix: "add scope: Scope.REQUEST to this provider",
      edits: this.editsOf((patch) => scopeToRequest(patch, each.node)),
      module: this.moduleOf(each.module),
      condition: unsureScopes.has(each) ? "what it needs is request-scoped" : conditionOf(each.when),
    }));
  }
}

function isAtStart({ role, lifetime }: Binding): boolean {
  return role !== "provider" || lifetime === "singleton";
}

/** The bindings that Nest is sure to build, at start or for a request. */
function builtIn({ bindings, answers, fetches, perRequest }: Container): Set<Binding> {
  const built = new Set([
    ...bindings.filter((each) => isAtStart(each) && (each.role !== "provider" || !perRequest.has(each))),
    ...fetches.flatMap(({ answer }) => answer.bindings),
  ]);
  // An optional need swallows the failure of what it leads to.
  for (const binding of built)
    for (const [{ isOptional }, answer] of answers.get(binding) ?? [])
      if (!isOptional) for (const next of answer.bindings) built.add(next);
  return built;
}

function nameOf(node: TS.Node) {
  return placeOf((ts.isClassLike(node) && node.name) || node);
}

function tokenOf({ key, label, class: declared }: NestToken): InventoryToken {
  return { key, label, class: declared && nameOf(declared) };
}

function conditionOf(sides: readonly Side[], separator = " and "): string | undefined {
  const texts = sides.map(
    ({ condition, holds }) => `\`${condition.label.replace(/^the condition /, "")}\` is ${holds}`,
  );
  return texts.join(separator) || undefined;
}
