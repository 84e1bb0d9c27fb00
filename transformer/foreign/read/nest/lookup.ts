// Finds a token as Nest does: in the module itself, then in what its imports export, then in the global modules.
import { coverAll, exclude, implies, isAmong, type Side } from "../old-graph.js";
import { both } from "../source/choices.js";
import { excerpt } from "../source/codebase.js";
import type { Context } from "./context.js";
import { type Answer, type Binding, type Gap, giving, type NestModule, type NestToken, type Rival } from "./model.js";
import type { Outside } from "./outside.js";

interface Visible {
  readonly module: NestModule;
  readonly when: readonly Side[];
  readonly by: "import" | "export" | "global";
  /** It is visible only if these, which are not read, make it so. */
  readonly gaps: readonly Gap[];
}

interface Candidate {
  readonly binding: Binding;
  readonly when: readonly Side[];
  readonly through?: Visible;
}

const ofEachModule = /^(ModuleRef|ApplicationConfig)$/;
const ofTheCore =
  /^(Reflector|ExternalContextCreator|ModulesContainer|HttpAdapterHost|LazyModuleLoader|SerializedGraph)$/;

export class Lookup {
  /** What Nest and its packages provide, as far as something has asked for it. */
  readonly externals = new Map<string, Binding>();
  private readonly visible = new Map<NestModule, Visible[]>();
  private readonly globalOffers = new Map<string, NestModule[]>();
  private readonly globals: readonly NestModule[];
  /** Those of packages. */
  private readonly mayBeGlobal: readonly NestModule[];
  private readonly unreadImports: readonly Gap[];
  private readonly indexes: ReadonlyMap<NestModule, number>;

  /** `core` stands for Nest's own module. `starter` is a package that starts the app in NestFactory's place. */
  constructor(
    private readonly context: Context,
    private readonly modules: readonly NestModule[],
    private readonly outside: Outside,
    private readonly core: NestModule,
    private readonly starter: string | undefined,
  ) {
    this.globals = modules.filter(({ isGlobal }) => isGlobal);
    this.mayBeGlobal = modules.filter((each) => each.package && each.package.isGlobal !== false);
    this.unreadImports = modules.flatMap(({ gaps }) => gaps.imports);
    this.indexes = new Map(modules.map((module, index) => [module, index]));
  }

  /** `isLate` is for a consumer that is built after the providers, as a controller is. */
  find(module: NestModule, token: NestToken, around: readonly Side[], isLate = false): Answer {
    if (token.home === "@nestjs/core" && ofEachModule.test(token.label) && !module.providers.has(token.key))
      return only(this.external(token, module, token.label === "ModuleRef"), around);

    const { passesOverBuilt } = this.context.release;
    const found: Candidate[] = [];
    const doubtful: Candidate[] = [];
    const rivals: Rival[] = [];
    const gaps: Gap[] = giving(token, module.gaps.providers);
    let assumed: NestModule | undefined;
    const isComplete = () => coverAll(found.map(({ when }) => when.filter((side) => !isAmong(side, around))));
    const isPackages = () => found.every(({ binding }) => binding.recipe.kind === "external");
    const consider = (binding: Binding, through?: Visible, exported: readonly Side[] = []) => {
      const when = both(around, ...(through?.when ?? []), ...exported, ...binding.when);
      if (!when || found.some((each) => each.binding === binding && implies(when, each.when))) return;
      const next = { binding, when, ...(through && { through }) };
      // Several that a condition chooses between may leave no room for it either.
      const before = found.filter((each) => !exclude(each.when, when));
      const isCovered = coverAll(before.map((each) => each.when.filter((side) => !isAmong(side, when))));
      const earlier = found.find((each) => implies(when, each.when)) ?? (isCovered ? before[0] : undefined);
      if (earlier) return this.contest(module, earlier, next, isLate, rivals, found);
      gaps.push(...(through?.gaps ?? []), ...binding.module.gaps.identity);
      (through?.gaps.length ? doubtful : found).push(next);
    };

    for (const binding of module.providers.get(token.key) ?? []) consider(binding);
    const isOwn = isComplete();
    if (!isOwn && module.gaps.imports.length > 0 && this.outside.mayExport(token, false))
      gaps.push(...module.gaps.imports);
    for (const each of isOwn ? [] : this.visibleFrom(module)) {
      const { exports, providers, gaps: unread, package: offered } = each.module;
      const isOpen = !isComplete();
      const paths = exports.get(token.key);
      const through = paths ? each : { ...each, gaps: [...each.gaps, ...unread.exports] };
      if (paths || ((isOpen || passesOverBuilt) && unread.exports.length > 0))
        for (const binding of providers.get(token.key) ?? [])
          for (const path of !paths || coverAll(paths) ? [[]] : paths) consider(binding, through, path);
      if (isOpen) gaps.push(...this.unreadIn(each.module, token));
      else if (passesOverBuilt && !isPackages())
        rivals.push(...this.unreadIn(each.module, token).map((gap) => ({ gap })));
      if (!isOpen) continue;
      const offer = offered && !paths && offered.offers(token);
      if (offer) consider(this.external(token, each.module), each);
      else if (
        offered &&
        offer === undefined &&
        (!assumed || (offered.home === token.home && assumed.package?.home !== token.home))
      )
        assumed = each.module;
    }

    if (!isComplete() && this.isCores(token)) found.push({ binding: this.external(token, this.core), when: around });
    const isSettled = isComplete();
    for (const each of isOwn || (isSettled && !passesOverBuilt) ? [] : this.globalOffersOf(token)) {
      const { isGlobal } = each.package!;
      const through = { module: each, when: each.when, by: "global", gaps: [] } as const;
      const own = each.exports.has(token.key) ? (each.providers.get(token.key) ?? []) : [];
      if (isSettled && own.length === 0) continue;
      if (token.family === "Configuration" && own.length === 0) gaps.push(...each.unreadConfigurations);
      else if (own.length > 0 && !isGlobal)
        for (const binding of own) consider(binding, { ...through, gaps: [mayBeGlobal(each)] });
      else if (own.length > 0) for (const binding of own) consider(binding, through);
      else if (isGlobal && each.package!.offers(token)) consider(this.external(token, each), through);
      else if (!assumed || (each.package!.home === token.home && assumed.package?.home !== token.home)) assumed = each;
    }
    if (isComplete()) return { ...answer(found, gaps), rivals };

    if (this.unreadImports.length > 0 && this.outside.mayExport(token, true)) gaps.push(...this.unreadImports);
    // The options of a package's module are looked up among that module's own providers too.
    if (module.package && module.package.offers(token) !== false) assumed ??= module;
    if (!assumed || found.length > 0)
      return answer(found.length > 0 ? found : doubtful.slice(0, 1), [
        ...gaps,
        ...(assumed ? [exportsOf(assumed)] : []),
        ...this.mayEqual(module, token),
      ]);
    return { ...only(this.external(token, assumed), around), gaps, assumed: exportsOf(assumed) };
  }

  visibleFrom(module: NestModule): readonly Visible[] {
    let visible = this.visible.get(module);
    if (visible) return visible;
    this.visible.set(module, (visible = []));
    const seen = new Map<NestModule, Visible[]>();
    const add = (next: Visible): void => {
      const known = seen.get(next.module) ?? [];
      if (known.some(({ when, gaps }) => implies(next.when, when) && (gaps.length === 0 || next.gaps.length > 0)))
        return;
      seen.set(next.module, [...known, next]);
      visible.push(next);
      const { imports, exports, gaps } = next.module;
      for (const inner of imports) {
        const paths = exports.get(inner.module.token.key);
        if (!paths && gaps.exports.length === 0) continue;
        for (const path of !paths || coverAll(paths) ? [[]] : paths) {
          const when = both(next.when, ...inner.when, ...path);
          if (when)
            add({
              module: inner.module,
              when,
              by: "export",
              gaps: paths ? next.gaps : [...next.gaps, ...gaps.exports],
            });
        }
      }
    };
    for (const { module: inner, when } of module.imports) add({ module: inner, when, by: "import", gaps: [] });
    for (const each of this.globals)
      if (each !== module) add({ module: each, when: each.when, by: "global", gaps: each.gaps.global });
    return visible;
  }

  /** The first that is found wins, but for two cases in which timing decides. */
  private contest(
    module: NestModule,
    first: Candidate,
    next: Candidate,
    isLate: boolean,
    rivals: Rival[],
    found: Candidate[],
  ): void {
    const { binding, through } = first;
    if (!through || binding.recipe.kind === "external") return;
    const isEarly = (each: NestModule) =>
      !!each.dynamic ||
      this.modules.some(({ imports }) => imports.some((inner) => inner.isDynamic && inner.module === each));
    const isRace = through.by === "global" && [binding.module, next.binding.module].some(isEarly);
    if (!this.context.release.passesOverBuilt && !isRace) return;
    const text = `${module.name} sees a ${binding.token.label} of ${binding.module.name} and one of ${next.binding.module.name}, and which Nest takes depends on timing.`;
    const gap = { node: module.lists ?? module.node, text };
    rivals.push({ binding, gap }, { binding: next.binding, gap });
    if (isLate && !isRace && through.by !== "export" && implies(first.when, next.when))
      found[found.indexOf(first)] = next;
  }

  private isCores({ text, home, label, class: declared }: NestToken): boolean {
    if (home !== undefined && home === this.starter) return true;
    return declared
      ? home === "@nestjs/core" && ofTheCore.test(label)
      : /^(REQUEST|INQUIRER|Reflector)$/.test(text ?? "");
  }

  /** The modules of packages that may give the token to all. */
  private globalOffersOf(token: NestToken): NestModule[] {
    const key = `${token.key} ${token.home}`;
    if (!this.globalOffers.has(key)) {
      const mayOffer = (each: NestModule) =>
        each.exports.has(token.key) ||
        each.package?.offers(token) !== false ||
        (token.family === "Configuration" && each.unreadConfigurations.length > 0);
      this.globalOffers.set(key, this.mayBeGlobal.filter(mayOffer));
    }
    return this.globalOffers.get(key)!;
  }

  /** What is not read of a module, and may have it export the token. */
  private unreadIn(module: NestModule, token: NestToken): Gap[] {
    const { exports, gaps, unreadConfigurations } = module;
    const isExported = exports.has(token.key);
    return [
      ...(isExported || gaps.exports.length > 0 ? giving(token, gaps.providers) : []),
      ...(this.mayPassOnUnread(module) && this.outside.mayExport(token, false) ? gaps.imports : []),
      ...(token.family === "Configuration" && !isExported ? unreadConfigurations : []),
    ];
  }

  /** Whether it may export one of the imports that are not read. */
  private mayPassOnUnread({ gaps, exports, providers, imports }: NestModule): boolean {
    if (gaps.imports.length === 0) return false;
    const isKnown = (key: string) => providers.has(key) || imports.some(({ module }) => module.token.key === key);
    return gaps.exports.length > 0 || ![...exports.keys()].every(isKnown);
  }

  /** A token whose value is not known may be one that a visible provider has under another name. */
  private mayEqual(module: NestModule, token: NestToken): Gap[] {
    const isText = (each: NestToken) => each.text !== undefined || !!each.isOpaque;
    if (!isText(token) || this.context.packages.isOwn(token)) return [];
    const exported = this.visibleFrom(module).flatMap(({ module: { exports, providers } }) =>
      [...exports.keys()].flatMap((key) => providers.get(key) ?? []),
    );
    const other = [...module.bindings, ...exported].find(
      (each) =>
        each.role === "provider" &&
        each.token.key !== token.key &&
        isText(each.token) &&
        (token.isOpaque || each.token.isOpaque),
    );
    return other
      ? [{ node: other.node, text: `Whether ${other.token.label} and ${token.label} are one token cannot be read.` }]
      : [];
  }

  private external(
    token: NestToken,
    module: NestModule,
    isSeparate = !!module.package?.isSeparate && !token.written,
  ): Binding {
    const key = `${token.key} ${this.indexes.get(module)}`;
    if (!this.externals.has(key))
      this.externals.set(key, {
        role: "provider",
        token,
        node: module.package?.call?.node ?? module.node,
        module,
        recipe: { kind: "external", isSeparate },
        lifetime: token.text === "REQUEST" ? "scoped" : token.text === "INQUIRER" ? "transient" : "singleton",
        dependencies: [],
        enhancers: [],
        gaps: [],
        when: module.package ? module.when : [],
      });
    return this.externals.get(key)!;
  }
}

function only(binding: Binding, when: readonly Side[]): Answer {
  return { bindings: [binding], paths: [when], gaps: [] };
}

function answer(found: readonly Candidate[], gaps: readonly Gap[]): Answer {
  return {
    bindings: found.map(({ binding }) => binding),
    paths: found.map(({ when }) => when),
    gaps: [...new Set(gaps)],
  };
}

function exportsOf({ entry, node, name }: NestModule): Gap {
  return {
    node: entry ?? node,
    text: `What ${name} exports is in its package. It is taken to provide what nothing else does.`,
  };
}

function mayBeGlobal({ package: offered, node }: NestModule): Gap {
  const where = offered?.call?.node ?? node;
  return { node: where, text: `Whether ${excerpt(where)} is global cannot be read.` };
}
