// The project's modules that the app does not import. An import that cannot be read is one of these, or a package's.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { isSource } from "../source/codebase.js";
import { at } from "../source/values.js";
import { fillModule } from "./bindings.js";
import { builderOfBase } from "./builder.js";
import type { Context } from "./context.js";
import type { NestModule, NestToken } from "./model.js";
import type { Modules } from "./modules.js";

export class Outside {
  private read: NestModule[] | undefined;
  /** The objects that look like a dynamic module, and say which only once their function is called. */
  private unreadable: readonly TS.ObjectLiteralExpression[] = [];
  private readonly exporters = new Map<boolean, { keys: Set<string>; isOpen: boolean }>();

  constructor(
    private readonly context: Context,
    private readonly modules: Modules,
    private readonly inside: readonly NestModule[],
  ) {}

  /** They are read only if something asks, with no arguments for the functions that make dynamic modules. */
  get all(): readonly NestModule[] {
    return (this.read ??= this.context.source.doubting([], () => this.find()));
  }

  /** Those that a fix may import. The base class of another module is only a part of that. */
  get importable(): NestModule[] {
    const { source } = this.context;
    const bases = [...this.inside, ...this.all].flatMap((module) => {
      const declared = this.modules.definitions.get(module)?.class;
      return declared
        ? source
            .lineageOf(declared)
            .classes.slice(1)
            .map(({ node }): TS.Node => node)
        : [];
    });
    return this.all.filter(({ node }) => isSource(node) && !bases.includes(node));
  }

  private find(): NestModule[] {
    const { codebase } = this.context.source;
    const classes = codebase.classes.filter((each) =>
      ts.getDecorators(each)?.some((decorator) => /Module\b/.test(decorator.getText().replace(/\([^]*/, ""))),
    );
    const dynamic = codebase
      .all(ts.isPropertyAssignment)
      .filter(({ name }) => name.getText() === "module")
      .map(({ parent }) => parent);
    this.unreadable = dynamic.filter((node) => !this.modules.moduleOf(at(node)));
    const found = new Set([...classes, ...dynamic].flatMap((node) => this.modules.moduleOf(at(node)) ?? []));
    for (const module of found) for (const inner of module.imports) found.add(inner.module);
    for (const module of this.inside) found.delete(module);
    for (const module of found) fillModule(this.context, this.modules, module, false);
    return [...found];
  }

  /** Whether an import that cannot be read may export the token: to the module that has it, or else to all. */
  mayExport(token: NestToken, toAll: boolean): boolean {
    if (!this.context.packages.isOwn(token)) return true;
    if (!this.exporters.has(toAll)) {
      const modules = new Set(
        toAll ? this.all.filter((each) => this.mayBeGlobal(each)) : [...this.inside, ...this.all],
      );
      for (const { imports, exports } of modules)
        for (const { module } of imports) if (exports.has(module.token.key)) modules.add(module);
      const keys = new Set([...modules].flatMap(({ exports }) => [...exports.keys()]));
      const has = (object: TS.ObjectLiteralExpression, key: string) =>
        object.properties.some(({ name }) => name?.getText() === key);
      const isOpen =
        [...modules].some(({ gaps }) => gaps.exports.length > 0) ||
        this.unreadable.some((each) => has(each, "exports") && (!toAll || has(each, "global")));
      this.exporters.set(toAll, { keys, isOpen });
    }
    const { keys, isOpen } = this.exporters.get(toAll)!;
    return isOpen || keys.has(token.key);
  }

  private mayBeGlobal(module: NestModule): boolean {
    const { source } = this.context;
    const declared = this.modules.definitions.get(module)?.class;
    return (
      module.isGlobal || !!builderOfBase(source, declared && source.lineageOf(declared).beyond)?.calls.has("setExtras")
    );
  }
}
