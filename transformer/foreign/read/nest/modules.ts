// Nest's modules: which there are, under which conditions, and what each can see.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { installedManifest, readManifest } from "../../../project/config/manifest.js";
import { exclude, implies, isAmong, type OldProvider, type Side } from "../old-graph.js";
import { both, type Choice, type Choices } from "../source/choices.js";
import { decorationsOf, lineageOf } from "../source/classes.js";
import { excerpt, idOf, isSource } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { classToken, tokenOf, undeferred } from "../source/tokens.js";
import { argumentsOf, at, callsAround, isWritten, type Value } from "../source/values.js";

type Part = "imports" | "providers" | "controllers" | "exports";

interface Visible {
  readonly module: NestModule;
  readonly when: readonly Side[];
  /** Imported, or global, and not exported by another. */
  readonly isDirect: boolean;
}

export interface Found {
  /** There are several where conditions choose. */
  readonly providers: OldProvider[];
  /** Whether timing may decide for another import's. */
  readonly isContested: boolean;
}

export class NestModule {
  readonly imports: { readonly module: NestModule; readonly when: readonly Side[] }[] = [];
  readonly exports = new Set<string>();
  /** By the key of their token. There are several where conditions choose. */
  readonly providers = new Map<string, OldProvider[]>();
  /** Each way in which it comes to be imported. */
  paths: (readonly Side[])[] = [];
  isGlobal = false;

  constructor(
    readonly declaration: TS.ClassDeclaration,
    /** What `@Module` is given on the class and on its bases. For each list, the nearest that has it counts. */
    readonly decorated: readonly Value[],
    /** What a dynamic module adds to that. */
    readonly dynamic: Value | undefined,
    /** A package's call that configures it, such as `JwtModule.register(…)`, whose providers cannot be seen. */
    readonly call: Value | undefined,
  ) {}

  get name(): string {
    return this.declaration.name?.text ?? "Module";
  }

  /** What holds on all of its paths. */
  get when(): Side[] {
    return this.paths[0]?.filter((side) => this.paths.every((path) => isAmong(side, path))) ?? [];
  }
}

export class Modules {
  private readonly byKey = new Map<string, NestModule>();
  private readonly version: string;

  constructor(
    private readonly reading: Reading,
    private readonly choices: Choices,
  ) {
    const { root, disk } = reading.codebase;
    this.version = String(readManifest(installedManifest("@nestjs/core", root, disk), disk).version);
  }

  get all(): NestModule[] {
    return [...this.byKey.values()].filter(({ paths }) => paths.length > 0);
  }

  load(root: Value): NestModule | undefined {
    const module = this.moduleOf(root);
    if (module) this.reach(module, []);
    for (const { name, declaration, paths } of this.all) {
      if (paths.length > 1 && isSource(declaration))
        this.reading.note(
          declaration.name ?? declaration,
          `${name} is imported under several conditions. The spec keeps only those that they share.`,
        );
    }
    return module;
  }

  /** The members of one of a module's lists. What cannot be read is noted. */
  listed({ decorated, dynamic }: NestModule, part: Part): Choice[] {
    const listIn = (metadata: Value | undefined) => this.reading.values.member(metadata, part);
    const lists = [decorated.map(listIn).find((list) => list !== undefined), listIn(dynamic)];
    return this.readable(lists.flatMap((list) => this.choices.elements(list)));
  }

  readable(all: readonly Choice[]): Choice[] {
    for (const { value } of all.filter(({ isUnreadable }) => isUnreadable))
      this.reading.note(value.node, `The list ${excerpt(value.node)} cannot be read. Add what it holds yourself.`);
    return all.filter(({ isUnreadable }) => !isUnreadable);
  }

  /**
   * As Nest looks: in the module itself, then in what its imports export, then in the global modules. Before 11.1.29 it
   * passed over a direct import whose provider was built already. That is all of them if the consumer `isLate`, as a
   * controller is, and as a rule none otherwise.
   */
  find(module: NestModule, key: string, around: readonly Side[] = [], isLate = false): Found {
    const found: { provider: OldProvider; when: readonly Side[]; isFinal: boolean }[] = [];
    const passesOver = this.isBefore("11.1.29");
    let isContested = false;
    for (const { module: each, when: path, isDirect } of [
      { module, when: [], isDirect: false },
      ...this.visibleFrom(module),
    ]) {
      for (const provider of each === module || each.exports.has(key) ? (each.providers.get(key) ?? []) : []) {
        const when = both(around, ...path, ...provider.when);
        if (!when || found.some((earlier) => earlier.provider === provider)) continue;
        const next = { provider, when, isFinal: !(passesOver && isDirect && isLate) };
        const rival = found.find((earlier) => !exclude(earlier.when, when));
        if (!rival) found.push(next);
        else isContested ||= passesOver && !module.providers.has(key);
        if (rival && !rival.isFinal && implies(rival.when, when)) Object.assign(rival, next);
      }
    }
    return { providers: found.map(({ provider }) => provider), isContested };
  }

  visibleFrom(module: NestModule): Visible[] {
    const visible: Visible[] = [];
    const add = (each: NestModule, when: readonly Side[], isDirect = true): void => {
      if (visible.some((known) => known.module === each && implies(when, known.when))) return;
      visible.push({ module: each, when, isDirect });
      for (const inner of each.imports) {
        const narrowed = each.exports.has(classToken(inner.module.declaration).key) && both(when, ...inner.when);
        if (narrowed) add(inner.module, narrowed, false);
      }
    };
    for (const each of module.imports) add(each.module, each.when);
    for (const each of this.all) if (each.isGlobal) add(each, []);
    return visible;
  }

  private isBefore(version: string): boolean {
    return this.version.localeCompare(version, "en", { numeric: true }) < 0;
  }

  private reach(module: NestModule, path: readonly Side[]): void {
    if (module.paths.some((known) => implies(path, known))) return;
    // On both sides of a condition is the same as outside it.
    for (const side of path) {
      const rest = path.filter((other) => other !== side);
      if (module.paths.some((known) => implies([...rest, { ...side, holds: !side.holds }], known)))
        return this.reach(module, rest);
    }
    module.paths = [...module.paths.filter((known) => !implies(known, path)), path];
    for (const { module: inner, when } of module.imports) {
      const narrowed = both(path, ...when);
      if (narrowed) this.reach(inner, narrowed);
    }
  }

  private moduleOf(value: Value): NestModule | undefined {
    const { values } = this.reading;
    const resolved = undeferred(values, value);
    const { node } = resolved;
    const call =
      ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)
        ? at(node.expression.expression, resolved)
        : undefined;
    const declaration = values.classOf(values.member(resolved, "module") ?? call ?? resolved);
    if (!declaration)
      return void this.reading.note(
        value.node,
        `The module ${excerpt(value.node)} cannot be read. Add its providers yourself.`,
      );

    const decorations = lineageOf(this.reading, declaration).flatMap((each) => decorationsOf(this.reading, each));
    // Nest 11 tells dynamic modules apart by identity, and earlier versions by what they hold.
    const byContent = this.isBefore("11.0.0");
    const calls = [resolved, ...callsAround(resolved)];
    const key =
      node === declaration
        ? idOf(node)
        : calls.map((each) => (byContent ? each.node.getText() : idOf(each.node))).join();
    const known = this.byKey.get(key);
    if (known) return known;

    const decorated = decorations.flatMap(({ name, given }) => (name === "Module" ? given : []));
    const module = new NestModule(declaration, decorated, call ? undefined : resolved, call && resolved);
    this.noteUnreadParts(module);
    this.byKey.set(key, module);
    const [options] = call ? argumentsOf(resolved) : [resolved];
    module.isGlobal =
      decorations.some(({ name }) => name === "Global") ||
      ["global", "isGlobal"].some((name) => values.truth(values.member(options, name)));
    const configured = call
      ? argumentsOf(resolved).flatMap((each) => this.choices.elements(values.member(each, "imports")))
      : [];
    for (const { value: each, when } of [...this.listed(module, "imports"), ...this.readable(configured)]) {
      const inner = this.moduleOf(each);
      if (inner) module.imports.push({ module: inner, when });
    }
    if (options && module.name === "ConditionalModule") this.importAlways(module, options);
    for (const { value: each } of this.listed(module, "exports")) {
      const exported = values.member(each, "provide") ?? values.member(undeferred(values, each), "module") ?? each;
      const made = undeferred(values, exported);
      const isCall = ts.isCallExpression(made.node) && ts.isPropertyAccessExpression(made.node.expression);
      const token =
        tokenOf(values, exported) ?? (isCall ? tokenOf(values, at(made.node.expression.expression, made)) : undefined);
      if (token) module.exports.add(token.key);
    }
    return module;
  }

  private noteUnreadParts({ name, decorated, dynamic }: NestModule): void {
    const { values, codebase } = this.reading;
    for (const metadata of [...decorated, ...(dynamic ? [dynamic] : [])]) {
      const object = values.resolve(metadata);
      const isUnread = (part: TS.Node) => !ts.isObjectLiteralExpression(values.resolve(at(part, object)).node);
      const spread = ts.isObjectLiteralExpression(object.node)
        ? object.node.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression)
        : decorated.includes(metadata)
          ? [metadata.node]
          : [];
      const assigned = codebase
        .accessesTo(object.node)
        .filter(isWritten)
        .map(({ parent }) => parent);
      for (const node of [...spread.filter(isUnread), ...assigned])
        this.reading.note(node, `What ${excerpt(node)} adds to ${name} cannot be read. Add it yourself.`);
    }
  }

  private importAlways(module: NestModule, wrapped: Value): void {
    const inner = this.moduleOf(wrapped);
    if (!inner) return;
    module.imports.push({ module: inner, when: [] });
    module.exports.add(classToken(inner.declaration).key);
    this.reading.note(
      wrapped.node,
      `ConditionalModule decides whether ${inner.name} is there. The spec always has it: put its group in a when(…).`,
    );
  }
}
