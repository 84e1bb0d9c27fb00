import type * as TS from "typescript";
import type { Catalog } from "../graph/declarations.js";
import { CheckerCatalog } from "./catalog.js";
import type { Project } from "./project.js";
import { Sources } from "./sources/sources.js";
import { Copier } from "./writing/copier.js";
import { Importer } from "./writing/importer.js";
import { Speller } from "./writing/speller.js";

/** Reads for one spec file. Every import that it writes is relative to that spec's generated file. */
export class Reader {
  readonly importer: Importer;
  readonly copier: Copier;
  readonly speller: Speller;
  readonly sources: Sources;
  readonly catalog: Catalog;

  constructor(
    readonly project: Project,
    readonly specFile: TS.SourceFile,
    standalone: boolean,
  ) {
    this.importer = new Importer(project, specFile, standalone);
    this.copier = new Copier(this);
    this.speller = new Speller(this);
    this.sources = new Sources(this);
    this.catalog = new CheckerCatalog(this);
  }
}
