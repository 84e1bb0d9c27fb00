// The text of the spec: a group for each module, and one `when` for each condition.
import { Project } from "ts-morph";
import type { Linker } from "../../../graph/data/linking.js";
import type { GeneratedFile } from "../../../results.js";
import { claim, type Code, keyOf, pascalCase } from "../../read/code.js";
import {
  boundToScope,
  coverAll,
  type Declared,
  type OldGraph,
  type OldProvider,
  type Side,
} from "../../read/old-graph.js";
import { Entries } from "./entries.js";
import { Imports } from "./imports.js";
import { call, comment, filled, intersection, isShort, listed, stacked } from "./lines.js";
import { groupBy } from "../../../group-by.js";
import type { Entry, Plan, Slot } from "./planned.js";

/** A guess that di-gen makes, where the old container did the same. */
export interface Allowance {
  readonly code: string;
  readonly source: Declared | undefined;
}

export interface SpecOptions {
  readonly linker: Linker;
  readonly heading: string;
  /** Whether the old container built a singleton only when it was first fetched. */
  readonly isLazy: boolean;
  /** Whether the container is a `.testing()` one, for a host that replaces its providers. */
  readonly isReplaceable?: boolean;
  /** Modules that the app's classes rely on to have been loaded. */
  readonly polyfills: readonly string[];
  readonly allowances: readonly Allowance[];
  /** Says where a module's group goes. With it, a large spec has a file for each large module. */
  readonly moduleFile?: (name: string) => ModuleFile;
}

export interface ModuleFile {
  readonly path: string;
  readonly linker: Linker;
  /** How the spec refers to the group. */
  readonly group: Code;
  /** And to the type that has the module's roots. */
  readonly roots: Code;
  readonly rootsName: string;
}

export interface SpecText {
  readonly text: string;
  readonly modules: readonly GeneratedFile[];
}

/** The fewest entries with which a spec is split, and with which a module then gets a file. */
const [largeSpec, largeModule] = [60, 6];

/** An entry, with the conditions that are not yet written around it. */
interface Item {
  readonly entry: Entry;
  readonly sides: readonly Side[];
}

export function specText(graph: OldGraph, plan: Plan, options: SpecOptions): SpecText {
  return written(graph, plan, options, (file) => ({ text: file.text(), modules: file.modules }));
}

/** A name that copied code declares may come to light after an import has taken it, and the file is then written again. */
function written<T>(graph: OldGraph, plan: Plan, options: SpecOptions, write: (file: SpecFile) => T): T {
  for (const claims = { globals: new Set<string>(), bound: new Set<string>() }; ;) {
    const imports = new Imports(options.linker, claims);
    const result = write(new SpecFile(graph, plan, options, imports));
    if (!imports.clashed) return result;
  }
}

class SpecFile {
  readonly modules: GeneratedFile[] = [];
  /** The roots that stand in the files of modules, by the type that has them. */
  private readonly rootsOfModules = new Map<Code, readonly Slot[]>();
  private readonly entries: Entries;
  private readonly groups: { placeholder: string; wanted: string; text: string }[] = [];

  constructor(
    private readonly graph: OldGraph,
    private readonly plan: Plan,
    private readonly options: SpecOptions,
    private readonly imports: Imports,
  ) {
    this.entries = new Entries(this.imports);
  }

  text(): string {
    const { imports, options } = this;
    const roots = this.container();
    const name = (wanted: string, otherwise: string) =>
      imports.name(wanted) === wanted ? wanted : imports.name(otherwise);
    const container = `export const ${name("App", "Wiring")} = ${roots}${options.isReplaceable ? ".testing()" : ""};`;
    // Groups are named last, so that classes keep their own names.
    const names = new Map(this.groups.map(({ placeholder, wanted }) => [placeholder, name(wanted, `${wanted}Group`)]));
    const groups = this.groups.map(({ placeholder, text }) => `const ${placeholder} = ${text};`);
    return this.whole(
      [comment(options.heading), ...options.polyfills.map((each) => `import ${JSON.stringify(each)};`)],
      [...groups.reduce(paragraphs, []), container].map((text) =>
        text.replace(/\0\d+\0*/g, (placeholder) => names.get(placeholder) ?? placeholder),
      ),
    );
  }

  private moduleText(name: string, items: readonly Item[], roots: readonly Slot[], rootsName: string): string {
    const type = roots.length > 0 ? [`export interface ${this.imports.name(rootsName)} ${this.roots(roots)}`] : [];
    const head = `export const ${this.imports.name(name)} = ${this.imports.marker("group")}`;
    return this.whole([], [...type, `${stacked(head, this.level(items, false))};`]);
  }

  private whole(top: readonly string[], statements: readonly string[]): string {
    const { imports } = this;
    const body = [...imports.hoistedStatements().map((helper) => `export ${helper}`), ...statements].join("\n\n");
    const head = [...top, ...imports.importStatements()];
    const file = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true }).createSourceFile(
      "spec.ts",
      `${head.join("\n")}\n\n${body.replaceAll("\r\n", "\n")}\n`,
    );
    file.formatText({ indentSize: 2 });
    return file.getFullText();
  }

  private container(): string {
    const { imports, entries, graph, plan, options } = this;
    const scoped = boundToScope(graph.providers);
    const isScoped = ({ need }: Slot) => need.providers.some((provider) => scoped.has(provider));
    const isScopeInput = ({ provider }: Entry) => provider.source.kind === "input" && provider.lifetime === "scoped";
    const items = plan.entries
      .filter((entry) => !isScopeInput(entry))
      .map((entry) => ({ entry, sides: entry.provider.when }));
    const scope = () =>
      call(`${imports.marker("scope")}<${this.roots(plan.roots.filter(isScoped))}>`, [
        '"request"',
        ...entries.all(plan.entries.filter(isScopeInput)),
      ]);
    const lines = [
      `${imports.marker("exact")}(2)`,
      ...(options.isLazy ? [`${imports.marker("onDemand")}()`] : []),
      ...(plan.autowires ? [`${imports.marker("autowire")}("transient")`] : []),
      ...this.level(items, [...groupBy(items, moduleOf)].filter(([module, own]) => isGroup(module, own)).length > 1),
      ...(scoped.size > 0 ? [scope()] : []),
      ...graph.hooks.map((hook) => entries.hook(hook)),
      ...options.allowances.map(
        ({ code, source }) =>
          `${imports.marker("allow")}(${[JSON.stringify(code), ...(source ? [imports.render(source.code)] : [])].join(", ")})`,
      ),
    ];
    const elsewhere = [...this.rootsOfModules.values()].flat();
    const own = plan.roots.filter((root) => !isScoped(root) && !elsewhere.includes(root));
    const types = [...this.rootsOfModules.keys()].map((type) => imports.render(type));
    const roots = [...types, ...(own.length > 0 || types.length === 0 ? [this.roots(own)] : [])];
    return stacked(`${imports.marker("container")}<${intersection(roots)}>`, lines);
  }

  private roots(roots: readonly Slot[]): string {
    const taken = new Set(["resolve", "dispose"]);
    const members = roots.map((slot) => {
      const { name, optional, providers, many } = slot.need;
      const mayLack = !many && (optional || !coverAll(providers.map(({ when }) => when)));
      return `${keyOf(claim(name, taken))}${mayLack ? "?" : ""}: ${this.entries.typeOf(slot)}${slot.need.type?.orEmpty ?? ""}`;
    });
    return members.length > 0 ? listed("{", members, "}", ";") : "object";
  }

  /** A condition that only one module has stays inside its group. */
  private level(unsorted: readonly Item[], makesGroups: boolean): string[] {
    const items = withSharedConditionFirst(unsorted);
    const byCondition = groupBy(items, ({ sides }) => sides[0]?.condition);
    const plain = byCondition.get(undefined) ?? [];
    const isLocal = (chosen: readonly Item[]) =>
      makesGroups &&
      plain.some(
        (item) => moduleOf(item)?.endsWith("Module") && chosen.every((other) => moduleOf(other) === moduleOf(item)),
      );
    const here = items.filter(({ sides: [side] }) => !side || isLocal(byCondition.get(side.condition)!));
    const sizes = groupBy(here, moduleOf);
    const modules = groupBy(here, (item) => {
      const module = moduleOf(item);
      return makesGroups && isGroup(module, sizes.get(module)!) ? module : undefined;
    });
    const loose = this.entries.all((modules.get(undefined) ?? []).map(({ entry }) => entry));
    const grouped = [...modules].flatMap(([module, own]) => (module === undefined ? [] : this.group(module, own)));
    const choices = [...byCondition].flatMap(([condition, chosen]) =>
      condition && !isLocal(chosen) ? [this.when(chosen, makesGroups)] : [],
    );
    const inputs = loose.filter((line) => /^(\/\/ .*\n)?input</.test(line));
    return [...inputs, ...filledNames(grouped), ...loose.filter((line) => !inputs.includes(line)), ...choices];
  }

  private group(module: string, items: readonly Item[]): string {
    const { moduleFile } = this.options;
    if (moduleFile && this.plan.entries.length >= largeSpec && items.length >= largeModule) {
      const taken = new Set(this.graph.providers.flatMap(({ source }) => ("name" in source ? source.name : [])));
      let name = taken.has(pascalCase(module)) ? `${pascalCase(module)}Group` : pascalCase(module);
      while (this.modules.some(({ path }) => path === moduleFile(name).path))
        name = claim(pascalCase(module), taken.add(name));
      const { path, linker, group, roots: type, rootsName } = moduleFile(name);
      const isHere = (provider: OldProvider) => items.some(({ entry }) => entry.provider === provider);
      const isUnlisted = (provider: OldProvider) =>
        provider.module === module && !this.plan.entries.some((entry) => entry.provider === provider);
      const scoped = boundToScope(this.graph.providers);
      const known = [...this.rootsOfModules.values()].flat();
      const roots = this.plan.roots.filter(
        (root) =>
          !known.includes(root) &&
          root.need.providers.every((each) => (isHere(each) || isUnlisted(each)) && !scoped.has(each)),
      );
      if (roots.length > 0) this.rootsOfModules.set(type, roots);
      const text = written(this.graph, this.plan, { ...this.options, linker }, (file) =>
        file.moduleText(name, items, roots, rootsName),
      );
      this.modules.push({ path, text });
      return this.imports.render(group);
    }
    const lines = this.level(items, false);
    const wanted = pascalCase(module);
    // As long as the name will be, for the sake of the line breaks.
    const placeholder = `\0${this.groups.length}\0`.padEnd(wanted.length, "\0");
    const text = listed(`const ${placeholder} = ${this.imports.marker("group")}(`, lines, ")").slice(
      `const ${placeholder} = `.length,
    );
    this.groups.push({ placeholder, wanted, text });
    return placeholder;
  }

  private when(items: readonly Item[], makesGroups: boolean): string {
    const test = this.entries.function(this.plan.conditions.get(items[0]!.sides[0]!.condition)!);
    const side = (holds: boolean) =>
      this.level(
        items.filter(({ sides }) => sides[0]!.holds === holds).map((item) => ({ ...item, sides: item.sides.slice(1) })),
        makesGroups,
      );
    const [then, otherwise] = [side(true), side(false)];
    const write = (join: typeof call) =>
      `${join(this.imports.marker("when"), [test, ...then])}${otherwise.length > 0 ? join(".otherwise", otherwise) : ""}`;
    return isShort(write(call)) ? write(call) : write(stacked);
  }
}

/**
 * di-gen takes a condition that is written twice for two. So the one that most entries share goes outermost, provided
 * that the old code tested it first somewhere, and so needs no other to guard it.
 */
function withSharedConditionFirst(items: readonly Item[]): Item[] {
  const byFirst = groupBy(items, ({ sides }) => sides[0]?.condition);
  const uses = groupBy(
    items.flatMap(({ sides }) => sides),
    ({ condition }) => condition,
  );
  const weight = ({ condition }: Side) => (byFirst.has(condition) ? uses.get(condition)!.length : 0);
  return items.map((item) => {
    // The entries under one condition move together or not at all, or that one would be written twice.
    const isShared = ({ condition }: Side) =>
      byFirst.get(item.sides[0]?.condition)!.every(({ sides }) => sides.some((side) => side.condition === condition));
    const [first] = item.sides.filter(isShared).sort((one, other) => weight(other) - weight(one));
    return first ? { ...item, sides: [first, ...item.sides.filter((side) => side !== first)] } : item;
  });
}

/** A few entries are not worth a group, unless the old code had a module for them. */
function isGroup(module: string | undefined, items: readonly Item[]): boolean {
  return module !== undefined && (module.endsWith("Module") || items.length > 2);
}

function moduleOf({ entry }: Item): string | undefined {
  return entry.collection ?? entry.provider.module;
}

/** Several names to a line. */
function filledNames(names: readonly string[]): string[] {
  return names.length < 4 ? [...names] : filled(names);
}

/** Statements of one line stay together. */
function paragraphs(all: string[], statement: string): string[] {
  const last = all.at(-1);
  const joins = last !== undefined && !statement.includes("\n") && /^const .*;$/.test(last.split("\n").at(-1)!);
  return joins ? [...all.slice(0, -1), `${last}\n${statement}`] : [...all, statement];
}
