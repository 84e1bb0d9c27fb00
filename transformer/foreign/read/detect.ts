// Which library the project uses, and the reader for it.
import type { Inventory } from "./inventory.js";
import type { OldGraph } from "./old-graph.js";
import { type Codebase, importsIn } from "./source/codebase.js";
import type { Reading } from "./source/reading.js";
import { readAwilix } from "./awilix/awilix.js";
import { readInversify } from "./inversify/inversify.js";
import { nestInventory } from "./nest/inventory.js";
import { readNest } from "./nest/nest.js";
import { readTsyringe } from "./tsyringe.js";

export interface Library {
  /** What `--from` calls it. */
  readonly flag: string;
  readonly title: string;
  readonly package: string;
  read(reading: Reading, container: string | undefined): OldGraph | undefined;
  inventory?(reading: Reading, container: string | undefined): Inventory | undefined;
}

export const libraries: readonly Library[] = [
  { flag: "nest", title: "NestJS", package: "@nestjs/common", read: readNest, inventory: nestInventory },
  { flag: "inversify", title: "Inversify", package: "inversify", read: readInversify },
  { flag: "tsyringe", title: "tsyringe", package: "tsyringe", read: readTsyringe },
  { flag: "awilix", title: "awilix", package: "awilix", read: readAwilix },
];

/** The first import of each library that the project's own files have. */
export function librariesIn({
  ownFiles,
  checker,
}: Codebase): { library: Library; file: string; isInstalled: boolean }[] {
  const specifiers = importsIn(ownFiles);
  return libraries.flatMap((library) => {
    const first = specifiers.find(({ text }) => text === library.package);
    return first
      ? [{ library, file: first.getSourceFile().fileName, isInstalled: !!checker.getSymbolAtLocation(first) }]
      : [];
  });
}
