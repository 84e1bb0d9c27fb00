// The top of the spec: its imports and copied helpers, named by the code that does so for a generated file.
import { posix } from "node:path";
import { compareText } from "../../../diagnostics/diagnostic.js";
import { LazyImports } from "../../../emit/lazy-imports.js";
import { type Claims, Module } from "../../../emit/module.js";
import type { Linker } from "../../../graph/data/linking.js";
import type { Importer } from "../../../read/writing/importer.js";
import { SpecLinker } from "../../../read/writing/linker.js";
import { isRelative } from "../../../read/writing/modules.js";
import { listed } from "./lines.js";

const markers =
  `absent allow autowire consumer container exact group input Named onDemand onStart onStop scope scoped singleton
  transient use value when`.split(/\s+/);

export class Imports extends Module {
  private readonly used = new Set<string>();

  constructor(linker: Linker, claims: Claims) {
    super(new Set(markers), claims, undefined, linker, new LazyImports([], linker));
  }

  marker(name: string): string {
    this.used.add(name);
    return name;
  }

  override importStatements(): string[] {
    const names = markers.filter((name) => this.used.has(name)).map((name) => (name === "Named" ? "type Named" : name));
    // People read a spec, so a long import has several names to a line.
    const others = super.importStatements().map((statement) => {
      const [open, ...lines] = statement.split("\r").map((line) => line.trim().replace(/,$/, ""));
      return lines.length > 0 ? listed(open!, lines.slice(0, -1), lines.at(-1)!) : statement;
    });
    return names.length > 0 ? [listed("import {", names, '} from "di-gen";'), ...others] : others;
  }
}

/** Moves the importer's paths to the spec's folder. Packages come first. */
export function linkerFor(importer: Importer, file: string): Linker {
  const linker = new SpecLinker(importer, []);
  return {
    dynamic: () => undefined,
    settle(part) {
      const settled = linker.settle(part);
      if (!isRelative(settled.specifier)) return settled;
      const target = posix.join(importer.around.relative.folder, settled.specifier);
      const path = posix.join(posix.relative(posix.dirname(file), posix.dirname(target)), posix.basename(target));
      return { ...settled, specifier: isRelative(path) ? path : `./${path}` };
    },
    order: (imports) =>
      [...new Set(imports.map(({ specifier }) => specifier))]
        .sort((one, other) => Number(isRelative(one)) - Number(isRelative(other)) || compareText(one, other))
        .map((specifier) => ({ specifier, isBare: false })),
  };
}
