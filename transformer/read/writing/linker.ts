import type * as TS from "typescript";
import type { Import } from "../../graph/data/code.js";
import type { DynamicImport, Linker, Load } from "../../graph/data/linking.js";
import type { Node } from "../../graph/data/nodes.js";
import { codeOf } from "../../graph/data/sources.js";
import { lazyNodes, type Wiring } from "../../graph/wiring.js";
import { Barrels, type Usage } from "./barrels.js";
import { dynamicImport } from "./dynamic-import.js";
import type { Importer, Origin } from "./importer.js";
import { loadOrder } from "./load-order.js";
import { keyOf, type Route } from "./routes.js";

/** Settles the imports of one generated file, once every consumer, group and override of its spec is known. */
export class SpecLinker implements Linker {
  private readonly barrels: Barrels;
  private readonly values = new Map<Origin, Route | undefined>();
  private readonly types = new Map<Origin, Route | undefined>();
  /** By specifier and name. */
  private readonly settled = new Map<string, Route>();
  /** The routes of `import()`s. The barrels that they go round keep their effects, as those of other imports do. */
  private readonly later = new Set<Route>();

  constructor(
    private readonly importer: Importer,
    private readonly wirings: readonly Wiring[],
  ) {
    this.barrels = new Barrels(importer.around, () => this.usage());
  }

  settle(part: Import): Import {
    const origin = this.importer.originOf(part);
    const route = origin && (part.typeOnly ? this.typeRoute(origin) : this.valueRoute(origin));
    if (!route) return part;
    const { specifier, name, attributes } = route;
    this.settled.set(keyOf(route), route);
    return specifier === part.specifier && name === part.name
      ? part
      : { ...part, specifier, name, attributes: attributes ?? "" };
  }

  dynamic(part: Import): DynamicImport | undefined {
    const settled = this.settle(part);
    const route = this.settled.get(keyOf(settled));
    if (route) this.later.add(route);
    return dynamicImport(this.importer.around, route ?? settled);
  }

  order(imports: readonly Import[]): Load[] {
    const routes = imports.map(({ specifier, name, typeOnly }): Route => {
      const route = this.settled.get(keyOf({ specifier, name })) ?? { specifier, name };
      return typeOnly ? { ...route, opened: [] } : route;
    });
    return loadOrder(this.importer.around, this.barrels, routes, [...this.later]);
  }

  private valueRoute(origin: Origin): Route | undefined {
    if (!this.values.has(origin)) this.values.set(origin, this.route(origin, false));
    return this.values.get(origin);
  }

  /** A class is one import, as a type and as a value. */
  private typeRoute(origin: Origin): Route | undefined {
    if (!this.types.has(origin)) {
      const isValue = origin.symbol.flags & this.importer.around.project.compiler.ts.SymbolFlags.Value;
      const asValue = isValue && this.importer.fileOf(origin) ? this.valueRoute(origin) : undefined;
      this.types.set(origin, asValue ?? this.route(origin, true));
    }
    return this.types.get(origin);
  }

  private route({ symbol, mention }: Origin, typeOnly: boolean): Route | undefined {
    const { routes } = this.importer;
    const wanted = { symbol, typeOnly, barrels: this.barrels };
    const declaration = symbol.declarations?.[0];
    return (mention && routes.along(mention, wanted)) ?? (declaration && routes.to(wanted, declaration));
  }

  private usage(): Usage {
    const { importer, wirings } = this;
    const { project } = importer.around;
    const nodes = wirings.flatMap((wiring) => wiring.nodes);
    const lazy = new Set(wirings.flatMap((wiring) => [...lazyNodes(wiring)]));
    const built = new Set(nodes.filter((node) => !lazy.has(node)).flatMap((node) => this.filesOf(node)));
    const unloaded = [...lazy].flatMap((node) => this.filesOf(node));
    const unless = (files: readonly TS.SourceFile[]) => new Set(files.filter((file) => !built.has(file)));
    if (wirings.every(({ spec }) => spec.overrides.length === 0)) return { built, replaced: unless(unloaded) };

    const listed = [...importer.origins.values()].flatMap(
      (origin) => (origin.mention && this.importer.fileOf(origin)) ?? [],
    );
    // What would have been auto-wired in the place of an override has never been read.
    const rivals = nodes
      .flatMap(({ provider, source }) => (provider ? [source.type, ...source.inherits, ...provider.as] : []))
      .flatMap(({ family }) => project.classes.ofFamily(family))
      .map(({ declaration }) => declaration.getSourceFile());
    return { built, replaced: unless([...unloaded, ...listed, ...rivals]) };
  }

  private filesOf({ source }: Node): TS.SourceFile[] {
    return this.importer.filesIn(codeOf(source));
  }
}
