// The graph that the spec is written from: what has moved, and one input through which it reads all the rest.
import type * as TS from "typescript";
import { camelCase, claim, type Code, code, pascalCase } from "../../read/code.js";
import { finish, link } from "../../read/link.js";
import type { OldGraph, OldNeed, OldProvider, OldType } from "../../read/old-graph.js";
import { nameModules } from "../../read/registry/arrange.js";
import type { Question, Recipe, Registration } from "../../read/registry/registration.js";
import type { Reading } from "../../read/source/reading.js";
import type { Token } from "../../read/source/tokens.js";
import type { Feature } from "./dialect.js";
import type { Division } from "./division.js";
import type { Facts } from "./facts.js";
import { regroup } from "./modules.js";
import { isDisposable } from "./movable.js";
import { textOf } from "./token-code.js";

/** A line of the table of tokens. */
export interface Row {
  readonly token: Token;
  readonly code: Code;
  readonly root: OldNeed;
  how: "wired" | "list" | "byName" | "class" | { readonly name: string } | undefined;
}

export interface Request {
  /** The tokens that code may still fetch. */
  readonly served: readonly Token[];
  /** The classes that the app or its tests still register, with the tokens that stand for them. */
  readonly built: readonly { readonly token: Token; readonly recipe: Recipe; readonly node: TS.Node }[];
  /** The type `Bridge`. */
  readonly bridge: Code;
  readonly disposes: boolean;
}

export interface Moved {
  readonly graph: OldGraph;
  readonly rows: readonly Row[];
  readonly features: ReadonlySet<Feature>;
  /** What each provider stands for: a registration, or a class that is still registered. */
  readonly origins: ReadonlyMap<OldProvider, Registration | Recipe>;
  /** What the spec cannot read through the bridge, with the provider that needs it. */
  readonly unreachable: readonly { readonly consumer: OldProvider; readonly token: Token }[];
  /** The tokens that the spec reads through the bridge. */
  readonly read: readonly Token[];
}

export function movedGraph(facts: Facts, division: Division, request: Request): Moved {
  return new Builder(facts, division, request).build();
}

class Builder {
  private readonly reading: Reading;
  private readonly features = new Set<Feature>();
  private readonly origins = new Map<OldProvider, Registration | Recipe>();
  private readonly transients = new Map<TS.Node, OldProvider>();
  private readonly readers = new Map<string, OldProvider>();
  private readonly read = new Map<string, Token>();
  private readonly wired = new Set<string>();
  private readonly unreachable: Moved["unreachable"][number][] = [];
  private readonly rootNames = new Set(["resolve", "dispose", "bridge"]);
  private readonly bridge: OldProvider;

  constructor(
    private readonly facts: Facts,
    private readonly division: Division,
    private readonly request: Request,
  ) {
    const reading = (this.reading = facts.reading);
    const type = { id: -(2 ** 30), code: request.bridge, orEmpty: "", inherits: [], nameOnly: false };
    const [start = reading.codebase.ownFiles[0]!] = facts.registrations.map(({ node }) => node);
    this.bridge = Object.assign(reading.input("bridge", start, "", type), { keepsType: true });
  }

  build(): Moved {
    const { reading, facts, division, request, origins } = this;
    const rows = [
      ...request.served.flatMap((token) => this.rowsOf(token)),
      ...request.built.map((each) => this.builderRow(each)),
    ];
    const roots = rows.map(({ root }) => root);
    const moved = facts.registrations.filter((each) => division.moves(each));
    const registered = [...new Set(moved.map((each) => this.providerOf(each)))];
    const linking = { registered, roots, lookup: this.lookup.bind(this) };
    const providers = link(reading, linking);
    nameModules(
      reading,
      moved.map((each) => ({ provider: this.providerOf(each), node: each.node })),
    );
    regroup(providers.filter((each) => origins.has(each)));
    const buildsUnregistered = providers.some(
      ({ lifetime, source }) => lifetime === "transient" && source.kind === "class",
    );
    const graph = finish(reading, linking, providers, { hooks: [], buildsUnregistered });
    for (const root of roots) root.type ??= reading.types.of(reading.codebase.checker.getUnknownType());
    for (const provider of providers) this.settleRelease(provider);
    const renamed = (root: OldNeed) =>
      /^real\p{Lu}/u.test(root.name)
        ? root.name
        : Object.assign(root, { name: claim(`real${pascalCase(root.name)}`, this.rootNames) }).name;
    for (const row of rows) {
      if (!row.how && this.wired.has(row.token.key) && !division.lessons.keepsLibrary) row.how = "wired";
      if (row.how) this.features.add(typeof row.how === "object" ? "#name" : `#${row.how}`);
      // Consumers get what the bridge gives, so only the root is to find the provider itself.
      for (const provider of (this.read.has(row.token.key) && !row.root.many) || row.how === "class"
        ? row.root.providers
        : [])
        if (!providers.some(({ needs }) => needs.some((need) => need.providers.includes(provider))))
          provider.fixedName ??= row.how === "class" ? row.root.name : renamed(row.root);
    }
    if (providers.some(({ lifetime }) => lifetime === "scoped")) this.features.add("#scope");
    const { features, unreachable } = this;
    return {
      graph: { ...graph, notes: [], unread: [] },
      rows,
      features,
      origins,
      unreachable,
      read: [...this.read.values()],
    };
  }

  /** Only tsyringe releases whatever has a method for that, and awilix never a transient. */
  private settleRelease(provider: OldProvider): void {
    const { source, lifetime } = provider;
    if (source.kind === "value" || source.kind === "input") return;
    const recipe = this.recipeOf(provider);
    const isReleased = this.facts.survey.dialect.hasCradle
      ? provider.release && lifetime !== "transient"
      : recipe?.kind === "class";
    if (this.request.disposes && isReleased) return;
    delete provider.release;
    if (isDisposable(this.reading, provider)) provider.release = ["false"];
  }

  private recipeOf(provider: OldProvider): Recipe | undefined {
    const origin = this.origins.get(provider);
    return origin && "recipe" in origin ? origin.recipe : origin;
  }

  private providerOf(registration: Registration): OldProvider {
    const { token, constraint, recipe, when, moment } = registration;
    const own = this.division.providerOf(registration);
    const isPlain =
      recipe.class && recipe.span === "use" && when.length === 0 && !constraint && !this.facts.survey.dialect.hasCradle;
    const provider = (isPlain && this.transients.get(recipe.class)) || own;
    if (isPlain) this.transients.set(recipe.class, provider);
    if (this.origins.has(provider)) return provider;
    if (moment) provider.name = camelCase(`${constraint?.kind === "mark" ? constraint.label : ""} ${nameOf(token)}`);
    this.origins.set(provider, registration);
    return provider;
  }

  private row(token: Token, name: string, providers: OldProvider[], how: Row["how"], rest: Partial<OldNeed> = {}): Row {
    const wanted = this.facts.survey.dialect.hasCradle && /^[\w$]+$/.test(name) ? name : camelCase(name);
    const { place } = providers[0]!;
    const root = {
      name: claim(wanted, this.rootNames),
      place: { ...place },
      type: undefined,
      many: false,
      optional: false,
      providers,
      ...rest,
    };
    return { token, code: this.facts.tokens.of(token)!, root, how };
  }

  private rowsOf(token: Token): Row[] {
    const { facts, division } = this;
    const moved = facts.registrationsOf(token).filter((each) => division.moves(each));
    const own = moved.some(({ moment }) => moment) ? moved.filter(({ moment }) => moment) : moved;
    const name = nameOf(token);
    const isChoice = own.some(({ when }) => when.length > 0);
    const last = facts.family.registry.rules.lastWins && !isChoice && !facts.hasLists ? own.slice(-1) : own;
    const providers = last.map((each) => this.providerOf(each));
    if (last.length === 0) return [];
    if (isChoice) return [this.row(token, name, providers, undefined)];
    const names = last.map(({ constraint }) => constraint && facts.nameIn(constraint));
    const type = last.length > 1 && !division.lessons.keepsLibrary ? this.commonType(last, providers) : undefined;
    const list = type && this.reading.types.listOf(type);
    if (list && names.every((each) => each === undefined) && !facts.isFetchedSingly(token))
      return [
        this.row(token, plural(name), providers, "list", {
          many: true,
          type: { ...list, code: code`${type.code!}[]` },
        }),
      ];
    if (list && new Set(names.filter((each) => each !== undefined)).size === last.length) {
      for (const [index, key] of names.entries()) providers[index]!.fixedName = key;
      const map = { ...list, code: code`ReadonlyMap<string, () => ${type.code!}>` };
      return [this.row(token, plural(name), providers, "byName", { many: true, isKeyed: true, type: map })];
    }
    return providers.map((provider, index) => {
      const key = names[index];
      const wanted =
        last.length === 1 && key === undefined
          ? name
          : key === undefined || provider.source.kind === "class"
            ? provider.label
            : `${key} ${name}`;
      return this.row(token, wanted, [provider], key === undefined ? undefined : { name: key });
    });
  }

  /** The type that the registrations state, or else one that all of their classes declare. */
  private commonType(registrations: readonly Registration[], providers: readonly OldProvider[]): OldType | undefined {
    const { types } = this.reading;
    const own = providers.map(({ type }) => type);
    const stated = (registrations[0]!.node as Partial<TS.CallExpression>).typeArguments?.[0];
    const candidates = [
      ...(stated ? [types.ofNode(stated)] : []),
      ...(own[0]?.inherits ?? []).map((id) => types.ofId(id)),
    ];
    if (providers.some((each) => this.reading.aliases.has(each))) return undefined;
    return candidates.find((type) => types.known(type) && own.every((each) => each && types.fits(each, type)));
  }

  private builderRow({ token, recipe }: Request["built"][number]): Row {
    const provider = this.transients.get(recipe.class!) ?? recipe.provider(token.label, "transient");
    this.transients.set(recipe.class!, provider);
    if (!this.origins.has(provider)) this.origins.set(provider, recipe);
    return this.row(token, `new ${token.label}`, [provider], "class");
  }

  private lookup(question: Question, need: OldNeed, consumer: OldProvider | undefined): OldProvider[] {
    const { facts, division } = this;
    const token = question.token!;
    const { found, clashes, doubt, via } = facts.family.lookup.answer(question, facts.view);
    const isClosed = [token, ...via].every((each) => !division.isOpen(each));
    if (isClosed && found.length === 0 && question.optional && !division.lessons.keepsLibrary) return [];
    const isSure = isClosed && found.length > 0 && clashes.length === 0 && doubt === undefined;
    const isDelayed = !!question.isDelayed && !found.every(({ registration }) => registration.recipe.kind === "value");
    if (!isSure || isDelayed || !found.every(({ registration }) => division.moves(registration)))
      return [this.readerFor({ ...question, isDelayed }, need, consumer)];
    this.wired.add(token.key);
    return found.map(({ registration }) => this.providerOf(registration));
  }

  /** A function in the spec that reads the token from the bridge, as the type that the need has. */
  private readerFor(question: Question, need: OldNeed, consumer: OldProvider | undefined): OldProvider {
    const { reading, facts } = this;
    const { many, optional, isDelayed, marks = [] } = question;
    const token = question.token!;
    const method = many ? "getAll" : isDelayed ? "delayed" : optional ? "find" : "get";
    const [written, name] = [facts.tokens.of(token), marks[0] === undefined ? undefined : textOf(marks[0])];
    if (consumer && (!written || marks.length > Number(name !== undefined))) this.unreachable.push({ consumer, token });
    Object.assign(need, { many: false });
    const stated = need.type ?? facts.registrationsOf(token).map((each) => this.division.providerOf(each).type)[0];
    const type = stated?.code && { ...stated, orEmpty: method === "find" ? " | undefined" : "" };
    const key = JSON.stringify([token.key, method, name, type?.id]);
    if (!this.readers.has(key)) {
      const body = code`bridge.${method}(${written ?? "undefined"}${name === undefined ? "" : `, ${JSON.stringify(name)}`})`;
      const needs = [reading.need("bridge", reading.codebase.ownFiles[0]!, this.bridge, { type: this.bridge.type })];
      const rest = { name: camelCase(`${name ?? ""} ${nameOf(token)}`), needs, type, isRetyped: true, keepsType: true };
      const reader = reading.provider(token.label, need.place, { kind: "inline", body, isAsync: false }, rest);
      this.readers.set(key, Object.assign(reader, { lifetime: "transient", module: "Registered" }));
    }
    if (method !== "get") this.features.add(`#${method}`);
    if (name !== undefined) this.features.add("#name");
    this.read.set(token.key, token);
    return this.readers.get(key)!;
  }
}

/** `Mailer` for `IMailer`, and `MailerFactory` for `Factory__IMailer`. */
function nameOf({ label }: Token): string {
  const words = label.replace(/(^|[\W_])[IT](?=[A-Z][a-z])/g, "$1");
  return words.replace(/^(Factory|Provider|Newable)[\W_]+(.+?)\W*$/, "$2 $1");
}

function plural(name: string): string {
  return /s$/i.test(name) ? name : `${camelCase(name).replace(/(?<![aeiou])y$/, "ie")}s`;
}
