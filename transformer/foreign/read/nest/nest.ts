// A Nest app as the old graph, from which a spec is written.
import { ts } from "../../../project/compiler.js";
import { camelCase } from "../code.js";
import { finish, link, type Linking } from "../link.js";
import {
  exclude,
  keyOfSides,
  needsOf,
  type Note,
  type OldGraph,
  type OldNeed,
  type OldProvider,
  type Place,
  reachedFrom,
  withLifetime,
} from "../old-graph.js";
import { excerpt, isSource, placeOf } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { evaluationOf } from "../source/values.js";
import { type Container, readContainer } from "./container.js";
import { Externals } from "./externals.js";
import type { Turn } from "./hook-calls.js";
import { inHookOrder } from "./hook-order.js";
import { hooksOf, lifecycleMethods, withHooks } from "./hooks.js";
import { whyMissing } from "./missing.js";
import type { Answer, Binding, NestToken } from "./model.js";
import { NotRead } from "./not-read.js";
import { type NestAsk, providerFor } from "./recipes.js";
import { shareTransients } from "./scopes.js";

/** Their decorators describe a class, and have no one fetch it. */
const describing = /^(@nestjs\/(common|swagger)|class-transformer)$/;

export function readNest(reading: Reading, wanted: string | undefined): OldGraph | undefined {
  const container = readContainer(reading, wanted);
  return container && new Nest(reading, container).read();
}

class Nest {
  private readonly providers = new Map<Binding, OldProvider>();
  /** Those that stand for several bindings: a value that several modules list, or a guard that several use. */
  private readonly shared = new Map<string, OldProvider>();
  /** While Nest stays, it builds these itself, and can give them only what is a root. */
  private readonly keptByNest = new Set<Binding>();
  private readonly roots: OldNeed[] = [];

  private readonly externals: Externals;
  private readonly notRead: NotRead;

  constructor(
    private readonly reading: Reading,
    private readonly container: Container,
  ) {
    this.externals = new Externals(reading, container);
    this.notRead = new NotRead(reading, container);
  }

  read(): OldGraph {
    const { reading, container } = this;
    for (const binding of container.bindings) this.add(binding);
    const registered = [...new Set(this.providers.values())];
    for (const { node, token, answer, isList } of container.fetches)
      if (!answer.assumed) this.addRoot(token, placeOf(node), answer, isList);
    for (const binding of this.keptByNest)
      if (this.providers.get(binding)?.needs.length !== binding.dependencies.length) this.addRootsFor(binding);

    const linking: Linking = {
      registered,
      roots: this.roots,
      lookup: (ask, need) => this.lookUp(ask as NestAsk, need),
    };
    const linked = link(reading, linking);
    const shared = linked.flatMap((consumer) => shareTransients(reading, consumer));
    const kept = [...new Set([...this.keptByNest].flatMap((each) => this.providers.get(each) ?? []))].filter(
      (each) => each.resolvable,
    );
    for (const provider of kept) this.exposeNeeds(provider);
    const built = reachedFrom([
      ...this.roots.flatMap(({ providers }) => providers),
      ...linked.filter((each) => each.eager || each.resolvable),
    ]);
    const providers = [...linked, ...shared].filter((provider) => built.has(provider));
    this.notRead.report(needsOf({ roots: this.roots, providers }), this.providers);
    this.noteModules(providers);
    const graph = finish(reading, linking, providers, {
      hooks: hooksOf(reading, container.context.release, providers, this.turns()),
      buildsUnregistered: false,
    });
    return { ...graph, notes: [...graph.notes, ...kept.flatMap(outOfNestsReach)] };
  }

  private add(binding: Binding): void {
    const { reading, container } = this;
    const { role, recipe, module, token, when } = binding;
    const isNests =
      role === "controller" ||
      role === "enhancer" ||
      role === "middleware" ||
      role === "options" ||
      (!!module.package && recipe.kind === "class");
    if (isNests) this.keptByNest.add(binding);
    if (role === "options" || recipe.kind === "external" || (role === "module" && !this.takesPart(binding))) return;
    const key = this.keyOf(binding);
    const twin = key === undefined ? undefined : this.shared.get(key);
    if (twin && recipe.kind === "value" && keyOfSides(twin.when) === keyOfSides(when))
      return void this.providers.set(binding, twin);
    if (twin && recipe.kind === "class") {
      // Nest builds one for each module. Where they are wired alike, that is one transient, fetched by each.
      if (twin.lifetime === "singleton")
        Object.assign(twin, { lifetime: "transient", eager: false, module: "Enhancers" });
      return void this.providers.set(binding, twin);
    }

    const { source } = container.context;
    const gaps = [...binding.gaps];
    const provider = withHooks(
      reading,
      source.doubting(gaps, () => providerFor(source, binding)),
    );
    const { kind } = provider.source;
    if (twin && !exclude(twin.when, when))
      reading.unread(binding.node, `Several modules share this ${token.label} under different conditions.`, [
        twin,
        provider,
      ]);
    if (isNests && kind === "input") {
      const { reason } = provider.source;
      return reading.note(
        recipe.kind === "class" ? (recipe.value.node.name ?? binding.node) : binding.node,
        `${provider.label} is left to Nest: ${reason}.`,
      );
    }
    if (key !== undefined) this.shared.set(key, provider);
    const isPassedOn =
      recipe.kind === "alias" && (container.context.release.seesThroughAliases || !this.leadsToTransient(binding));
    const isScoped = container.perRequest.has(binding) && binding.lifetime !== "transient";
    if (recipe.kind !== "value" && !isPassedOn) withLifetime(provider, isScoped ? "scoped" : binding.lifetime);
    provider.when = when;
    provider.module = module.name;
    provider.eager =
      provider.lifetime === "singleton" && kind !== "input" && kind !== "value" && recipe.kind !== "configuration";
    provider.resolvable =
      recipe.kind === "class" &&
      kind !== "input" &&
      role !== "module" &&
      (isNests || role !== "provider" || this.isDiscovered(binding));
    if (role === "provider" && kind !== "class") provider.name = camelCase(token.label);
    if (recipe.kind === "configuration") reading.replaced.add(provider);
    const held = reading.heldBy(provider);
    if (held) Object.assign(held, { name: provider.name, module: module.name });
    for (const { node, text } of gaps) reading.unread(node, text, [provider]);
    this.providers.set(binding, provider);
  }

  private keyOf(binding: Binding): string | undefined {
    const { role, recipe, token, when } = binding;
    if (recipe.kind === "value") return `${token.key} ${evaluationOf(recipe.value)}`;
    if (role !== "enhancer" && role !== "middleware") return undefined;
    const answers = [...this.container.answers.get(binding)!.values()];
    const idOf = (each: Binding) =>
      each.recipe.kind === "external" && !each.recipe.isSeparate
        ? each.token.key
        : this.container.bindings.indexOf(each);
    return JSON.stringify([
      token.key,
      answers.map(({ bindings, gaps }) => [bindings.map(idOf), gaps.length]),
      keyOfSides(when),
    ]);
  }

  private leadsToTransient(alias: Binding): boolean {
    return [...this.container.answers.get(alias)!.values()].some(({ bindings }) =>
      bindings.some(({ lifetime }) => lifetime === "transient"),
    );
  }

  /** A module's own class matters only if it needs something, has a hook, or is needed. */
  private takesPart(binding: Binding): boolean {
    const { recipe, dependencies, module } = binding;
    const { context, answers } = this.container;
    const members =
      recipe.kind === "class"
        ? context.source.lineageOf(recipe.value).classes.flatMap(({ node }) => [...node.members])
        : [];
    const isNeeded = (other: Binding) =>
      [...(answers.get(other)?.values() ?? [])].some(({ bindings }) => bindings.includes(binding));
    return (
      dependencies.length > 0 ||
      members.some(({ name }) => Object.hasOwn(lifecycleMethods, name?.getText() ?? "")) ||
      module.bindings.some(isNeeded)
    );
  }

  /** Whether a package looks for it by a decorator on the class or a method, as for `@Processor` or `@Cron`. */
  private isDiscovered({ recipe }: Binding): boolean {
    if (recipe.kind !== "class") return false;
    const { node } = recipe.value;
    const { source, injection } = this.container.context;
    return [node, ...node.members.filter(ts.isMethodDeclaration)].some((each) =>
      source
        .doubting([], () => injection.decorators.on(each, recipe.value))
        .some(({ home }) => home !== undefined && !describing.test(home)),
    );
  }

  private lookUp({ consumer, dependency }: NestAsk, need: OldNeed): OldProvider[] | undefined {
    const answer = this.container.answers.get(consumer)!.get(dependency)!;
    this.notRead.addNeed(need, consumer, dependency, answer);
    const found = answer.bindings.flatMap((each) =>
      each.recipe.kind === "external"
        ? this.externals.inputFor(each, dependency, need)
        : (this.providers.get(each) ?? []),
    );
    if (found.length > 0) return [...new Set(found)];
    if (!dependency.isOptional && answer.gaps.length === 0 && !dependency.mayBeInherited)
      this.reading.note(need.place, whyMissing(this.container, consumer, dependency));
    return undefined;
  }

  private addRoot({ label, class: declared }: NestToken, place: Place, answer: Answer, many = false): void {
    const { bindings, gaps } = answer;
    const found = bindings.flatMap((each) => this.providers.get(each) ?? []);
    const isUnread = bindings.length === 0 && gaps.length > 0;
    const providers = isUnread
      ? [
          this.reading.input(
            label,
            place,
            "no registration of it can be read",
            declared && this.reading.types.ofClass(declared),
          ),
        ]
      : found;
    const isKnown = (root: OldNeed) => root.many === many && root.providers[0] === providers[0];
    if (!isUnread && (found.every(({ source }) => source.kind === "input") || this.roots.some(isKnown))) return;
    const root = { name: camelCase(label), place, type: undefined, many, optional: false, providers };
    this.notRead.addRoot(root, answer);
    this.roots.push(root);
  }

  /** For something that the spec does not build. */
  private addRootsFor(binding: Binding): void {
    if (this.providers.has(binding) || this.shared.has(this.keyOf(binding) ?? "")) return;
    for (const [{ token, node }, answer] of this.container.answers.get(binding)!) {
      const [first, other] = answer.bindings.flatMap((each) => this.providers.get(each) ?? []);
      if (
        first?.source.kind === "class" &&
        !other &&
        first.type?.id === (token?.class && this.reading.types.ofClass(token.class).id)
      )
        first.resolvable = true;
      else if (token) this.addRoot(token, placeOf(node), { ...answer, gaps: [] });
    }
  }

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

  private noteModules(providers: readonly OldProvider[]): void {
    const { reading, container } = this;
    for (const { name, node, paths, faults, package: offered, bindings } of container.modules) {
      const where = (ts.isClassLike(node) && node.name) || node;
      if (paths.length > 1 && isSource(node))
        reading.note(where, `${name} is imported under several conditions. The spec keeps only those that they share.`);
      for (const fault of faults) reading.note(fault.node, `Nest cannot start: ${fault.message}.`);
      const isUsed = (each: Binding) =>
        each.recipe.kind === "configuration" && providers.includes(this.providers.get(each)!);
      if (offered?.call && bindings.some(isUsed))
        reading.note(
          offered.call.node,
          `The spec calls the functions that ${excerpt(offered.call.node).replace(/\(.*/, "")} loads, and reads no .env file first.`,
        );
    }
  }

  private turns(): (provider: OldProvider) => Turn {
    const { modules, context } = this.container;
    const order = new Map(inHookOrder(modules, context.release).map((module, index) => [module, index]));
    const turns = new Map(
      [...this.providers].map(([{ module, role }, { place }]) => [
        place,
        { module: order.get(module)!, isModule: role === "module", isController: role === "controller" },
      ]),
    );
    return ({ place }) => turns.get(place) ?? { module: 0, isModule: false, isController: false };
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
