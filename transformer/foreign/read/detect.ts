// Which library the project uses, and the reader for it.
import type { HandOver } from "./handover.js";
import type { Inventory } from "./inventory.js";
import type { OldGraph } from "./old-graph.js";
import { type Codebase, importsIn } from "./source/codebase.js";
import type { Reading } from "./source/reading.js";
import { readAwilix } from "./awilix/awilix.js";
import { readInversify } from "./inversify/inversify.js";
import { handOverNest } from "./nest/handover/handover.js";
import { nestInventory } from "./nest/inventory.js";
import { readNest } from "./nest/nest.js";
import type { Family } from "./registry/family.js";
import { graphOf } from "./registry/graph.js";
import { inventoryOf } from "./registry/inventory.js";
import { readTsyringe } from "./tsyringe/tsyringe.js";

export interface Library {
  /** What `--from` calls it. */
  readonly flag: string;
  readonly title: string;
  readonly package: string;
  /** Other packages with the same API. */
  readonly forks?: readonly string[];
  read(reading: Reading, container: string | undefined): OldGraph | undefined;
  inventory?(reading: Reading, container: string | undefined): Inventory | undefined;
  /** Set for a framework, which stays when di-gen takes over. */
  handOver?(reading: Reading, container: string | undefined): HandOver;
}

function registry(
  read: (reading: Reading, container: string | undefined) => Family,
): Pick<Library, "read" | "inventory"> {
  return { read: (...given) => graphOf(read(...given)), inventory: (...given) => inventoryOf(read(...given)) };
}

export const libraries: readonly Library[] = [
  {
    flag: "nest",
    title: "NestJS",
    package: "@nestjs/common",
    read: readNest,
    inventory: nestInventory,
    handOver: handOverNest,
  },
  { flag: "inversify", title: "Inversify", package: "inversify", ...registry(readInversify) },
  { flag: "tsyringe", title: "tsyringe", package: "tsyringe", forks: ["tsyringe-neo"], ...registry(readTsyringe) },
  { flag: "awilix", title: "awilix", package: "awilix", ...registry(readAwilix) },
];

/** The first import of each library that the project's own files have. */
export function librariesIn({
  ownFiles,
  checker,
}: Codebase): { library: Library; file: string; isInstalled: boolean }[] {
  const specifiers = importsIn(ownFiles);
  return libraries.flatMap((library) => {
    const first = specifiers.find(({ text }) => text === library.package || library.forks?.includes(text));
    return first
      ? [
          {
            library: { ...library, package: first.text },
            file: first.getSourceFile().fileName,
            isInstalled: !!checker.getSymbolAtLocation(first),
          },
        ]
      : [];
  });
}
