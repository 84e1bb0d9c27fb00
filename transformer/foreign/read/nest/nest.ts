import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { camelCase } from "../code.js";
import {
  exclude,
  keyOfSides,
  type Note,
  type OldGraph,
  type OldNeed,
  type OldProvider,
  reachedFrom,
  type Side,
} from "../old-graph.js";
import { both, Choices } from "../source/choices.js";
import { lineageOf } from "../source/classes.js";
import { excerpt, isInside, isSource, lastName } from "../source/codebase.js";
import { Conditions } from "../source/conditions.js";
import { Providers } from "../source/providers.js";
import type { Reading } from "../source/reading.js";
import { classToken, type Token, tokenOf } from "../source/tokens.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import { finish, link, type Linking } from "../link.js";
import { appsAmong, chooseApp } from "./apps.js";
import { Externals } from "./externals.js";
import { enhancersOf, fetchedByPackage, isDiscovered, middlewareOf } from "./fetched.js";
import { hooksOf, lifecycleMethods } from "./hooks.js";
import { customProvider, injectedClass, scopeOf } from "./injection.js";
import { shareTransients, spreadRequestScope } from "./scopes.js";
import { Modules, type NestModule } from "./modules.js";

const packages = /^@nestjs\/(core|common)$/;

export function readNest(reading: Reading, container: string | undefined): OldGraph | undefined {
  return new Nest(reading).read(container);
}

class Nest {
  private readonly providers: Providers;
  private readonly choices: Choices;
  private readonly modules: Modules;
  private readonly homes = new Map<OldProvider | OldNeed, NestModule>();
  private readonly registered: OldProvider[] = [];
  private readonly roots: OldNeed[] = [];
  private readonly keptByNest = new Set<OldProvider>();
  private readonly enhancers = new Map<string, OldProvider>();

  constructor(private readonly reading: Reading) {
    this.providers = new Providers(reading, { packages, fetchOf: () => undefined });
    this.choices = new Choices(this.providers, new Conditions(this.providers));
    this.modules = new Modules(reading, this.choices);
  }

  read(container: string | undefined): OldGraph | undefined {
    const { reading, modules } = this;
    const calls = reading.codebase.all(ts.isCallExpression);
    const apps = appsAmong(reading, this.choices, calls);
    const app = chooseApp(apps, container);
    const root = app && modules.load(app.module);
    if (!root) return undefined;

    const classes = modules.all.map((module) => [module, this.readModule(module)] as const);
    for (const [module, declarations] of classes) this.readFetched(module, declarations);
    const otherApps = new Set(apps.filter((other) => other !== app).map(({ node }) => node.getSourceFile()));
    otherApps.delete(app.node.getSourceFile());
    for (const call of calls) if (!otherApps.has(call.getSourceFile())) this.readFetch(call, root, classes);

    const externals = new Externals(reading, modules);
    const lookup: Linking["lookup"] = (ask, need, consumer) => {
      const module = this.homes.get(consumer ?? need) ?? root;
      const isLate = consumer !== undefined && this.keptByNest.has(consumer);
      const { providers: found, isContested } = modules.find(module, ask.token!.key, consumer?.when, isLate);
      const what = `Several imports of ${module.name} export a ${ask.token!.label} of their own, and Nest's choice depends on timing.`;
      if (isContested && !isLate)
        reading.note(need.place, `${what} The spec gives ${consumer?.label} that of ${found[0]?.module}.`);
      const external = found.length === 0 && externals.inputFor(ask, need, module);
      return external ? [external] : found.length > 0 ? found : undefined;
    };
    const linking = { registered: this.registered, roots: this.roots, lookup };
    const linked = link(reading, linking);
    spreadRequestScope(linked);
    const shared = linked.flatMap((consumer) => shareTransients(reading, consumer));
    for (const provider of linked.filter((each) => this.keptByNest.has(each))) this.exposeNeeds(provider);
    const built = reachedFrom([
      ...this.roots.flatMap(({ providers }) => providers),
      ...linked.filter((each) => each.eager || each.resolvable),
    ]);
    const providers = [...linked, ...shared].filter((provider) => built.has(provider));
    const graph = finish(reading, linking, providers, {
      hooks: hooksOf(reading, providers),
      buildsUnregistered: false,
    });
    return { ...graph, notes: [...graph.notes, ...[...this.keptByNest].flatMap(outOfNestsReach)] };
  }

  /** Returns the classes that it lists. */
  private readModule(module: NestModule): TS.ClassDeclaration[] {
    const { reading, modules } = this;
    const { values } = reading;
    const classes: TS.ClassDeclaration[] = [];
    for (const part of ["providers", "controllers"] as const) {
      for (const { value, when } of modules.listed(module, part)) {
        const provide = values.member(value, "provide");
        const token = tokenOf(values, provide ?? value);
        if (!token) reading.note(value.node, `The provider ${excerpt(value.node)} cannot be read. Add it yourself.`);
        const useClass = provide ? values.member(value, "useClass") : value;
        for (const choice of !token ? [] : useClass ? this.choices.alternatives(useClass, when) : [{ value, when }]) {
          const declaration = useClass && values.classOf(choice.value);
          const provider = declaration
            ? injectedClass(reading, declaration, choice.value.node)
            : customProvider(this.providers, this.choices, token!.label, value);
          if (provider.source.kind !== "input") provider.lifetime = scopeOf(reading, value) ?? provider.lifetime;
          const isGlobalEnhancer = token!.label.startsWith("APP_") && !isSource(token!.declaration ?? value.node);
          provider.resolvable =
            !!declaration &&
            provider.source.kind !== "input" &&
            (part === "controllers" || isGlobalEnhancer || isDiscovered(reading, declaration));
          this.add(
            module,
            provider,
            choice.when,
            part === "controllers" || /^APP_(GUARD|PIPE|FILTER|INTERCEPTOR)$/.test(token!.label) ? undefined : token,
          );
          if (part === "controllers") this.keptByNest.add(provider);
          if (declaration) classes.push(declaration);
        }
      }
    }
    const members = lineageOf(reading, module.declaration)
      .filter(isSource)
      .flatMap((each) => each.members);
    const takesPart = (member: TS.ClassElement) =>
      ts.isConstructorDeclaration(member)
        ? member.parameters.length > 0
        : Object.hasOwn(lifecycleMethods, member.name?.getText() ?? "");
    if (isSource(module.declaration) && members.some(takesPart))
      this.add(module, injectedClass(reading, module.declaration, module.declaration), []);
    return classes;
  }

  private add(module: NestModule, provider: OldProvider, when: readonly Side[], token?: Token): void {
    provider.when = both(module.when, ...when) ?? [...module.when, ...when];
    provider.module = module.name;
    provider.eager =
      provider.lifetime === "singleton" && provider.source.kind !== "input" && provider.source.kind !== "value";
    this.homes.set(provider, module);
    // Of two with one token, Nest keeps the later.
    const earlier = token ? (module.providers.get(token.key) ?? []) : [];
    for (const each of earlier.filter((other) => !exclude(other.when, provider.when)))
      this.registered.splice(this.registered.indexOf(each), 1);
    if (token)
      module.providers.set(token.key, [...earlier.filter((other) => exclude(other.when, provider.when)), provider]);
    if (token && provider.source.kind !== "class") provider.name = camelCase(token.label);
    const held = this.reading.heldBy(provider);
    if (held) Object.assign(held, { name: provider.name, module: module.name });
    this.registered.push(provider);
  }

  /** What Nest itself, or a package, builds or fetches on a module's behalf. */
  private readFetched(module: NestModule, classes: readonly TS.ClassDeclaration[]): void {
    const { reading, modules } = this;
    const { built, fetched } = fetchedByPackage(reading, this.choices, module);
    for (const value of fetched) this.addRoot(value, module);
    const guards = classes.flatMap((each) => enhancersOf(reading, this.choices, each));
    for (const declaration of new Set([...guards, ...middlewareOf(reading, this.choices, module), ...built])) {
      const provider = Object.assign(injectedClass(reading, declaration, declaration), { resolvable: true });
      // Nest builds one for each module. Where they are wired alike, that is one transient, fetched by each.
      const gets = provider.needs.map((need) =>
        modules
          .find(module, reading.asks.get(need)?.token?.key ?? "", [], true)
          .providers.map((each) => this.registered.indexOf(each)),
      );
      const key = JSON.stringify([classToken(declaration).key, gets, keyOfSides(module.when)]);
      const twin = this.enhancers.get(key);
      if (twin?.lifetime === "singleton")
        Object.assign(twin, { lifetime: "transient", eager: false, module: "Enhancers" });
      if (provider.source.kind === "input")
        reading.note(declaration.name ?? declaration, `${provider.label} is left to Nest: ${provider.source.reason}.`);
      if (twin || provider.source.kind === "input") continue;
      this.enhancers.set(key, provider);
      this.keptByNest.add(provider);
      this.add(module, provider, []);
    }
  }

  /** While Nest stays, it builds controllers and guards itself, and can give them only what is a root. */
  private exposeNeeds({ needs }: OldProvider): void {
    for (const need of needs) {
      const [first] = need.providers;
      if (!first || first.source.kind === "input") continue;
      if (need.providers.length === 1 && first.source.kind === "class" && first.type?.id === need.type?.id)
        first.resolvable = true;
      else if (!this.roots.some(({ providers }) => providers[0] === first))
        this.roots.push({ ...need, optional: false });
    }
  }

  private readFetch(
    call: TS.CallExpression,
    root: NestModule,
    classes: readonly (readonly [NestModule, TS.Node[]])[],
  ): void {
    const { codebase, values } = this.reading;
    const [given, ...options] = argumentsOf(at(call));
    if (
      !given ||
      !/^(get|resolve)$/.test(lastName(call.expression) ?? "") ||
      !ts.isPropertyAccessExpression(call.expression)
    )
      return;
    const receiver = codebase.checker.getTypeAtLocation(call.expression.expression).symbol?.name ?? "";
    if (!/^(ModuleRef|I?Nest\w*(Application|Context|Microservice))$/.test(receiver)) return;
    const token = tokenOf(values, given);
    if (!token)
      return this.reading.note(call, `The token of ${excerpt(call)} is computed. Make what it fetches .resolvable().`);
    // A ModuleRef looks in its own module, unless it is told not to. Otherwise the last of all modules wins.
    const isStrict = receiver === "ModuleRef" && !options.some((each) => /\bstrict: *false/.test(each.node.getText()));
    const own = isStrict ? classes.filter(([, listed]) => listed.some((each) => isInside(call, each))) : [];
    const searched = [...this.modules.all, ...own.map(([module]) => module)];
    this.addRoot(given, searched.findLast(({ providers }) => providers.has(token.key)) ?? root);
  }

  private addRoot(value: Value, module: NestModule): void {
    const token = tokenOf(this.reading.values, value);
    const providers = token ? this.modules.find(module, token.key).providers : [];
    if (
      !token ||
      providers.every(({ source }) => source.kind === "input") ||
      this.roots.some((root) => root.providers[0] === providers[0])
    )
      return;
    const root = this.reading.need(camelCase(token.label), value.node, { token }, { providers });
    this.homes.set(root, module);
    this.roots.push(root);
  }
}

/** di-gen/nest hands Nest one instance of each class, and this module had an instance of its own. */
function outOfNestsReach({ label, needs }: OldProvider): Note[] {
  return needs.flatMap(({ name, place, type, providers: [given] }) => {
    const isOwn = given?.source.kind === "class" && given.type?.id === type?.id && !given.resolvable;
    const text = `As long as Nest builds ${label}, its ${name} is not the ${given?.label} of ${given?.module}, but the one that is .resolvable().`;
    return isOwn ? [{ place, text }] : [];
  });
}
