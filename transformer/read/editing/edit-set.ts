import type * as TS from "typescript";
import type { Edit } from "../../diagnostics/diagnostic.js";
import { groupBy } from "../../group-by.js";
import type { Project } from "../project.js";
import { Paster } from "./paster.js";
import { joined } from "./text-edits.js";

/** The edits of one fix, in any number of files. */
export class EditSet {
  readonly made: Edit[] = [];
  private readonly pasters = new Map<TS.SourceFile, Paster>();

  constructor(private readonly project: Project) {}

  pasterFor(file: TS.SourceFile): Paster {
    const paster = this.pasters.get(file) ?? new Paster(this.project, file);
    this.pasters.set(file, paster);
    return paster;
  }

  /** With the imports that the pasted names need, and without those that nothing uses any more. */
  finish(): Edit[] {
    const { compiler } = this.project;
    const byFile = groupBy(this.made, ({ file }) => compiler.program.getSourceFile(file));
    const files = [...new Set([...byFile.keys(), ...this.pasters.keys()])].filter((file) => file !== undefined);
    return joined(
      files.flatMap((file) => {
        const edits = byFile.get(file) ?? [];
        const all = [...this.pasterFor(file).imports.edits(edits), ...edits];
        return all.map((edit) => ({ ...edit, file: compiler.pathOf(file) }));
      }),
    );
  }
}
