import type * as TS from "typescript";

/** Whether `module` is one of node16 to nodenext, where package.json decides a file's format. */
export function isNodeModuleKind({ ModuleKind }: typeof TS, module: TS.ModuleKind | undefined): boolean {
  return module !== undefined && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
}
