import type * as TS from "typescript";
import type { Need, Token } from "../../graph/data/needs.js";
import type { Substitution } from "../compiler.js";
import { Project } from "../project.js";
import type { Written, WrittenArguments } from "./annotations.js";
import type { Pattern } from "../types/parameters.js";

/** A place that wants a value. */
export interface Slot {
  readonly name: string;
  readonly type: TS.Type;
  /** Where errors point. */
  readonly at: TS.Node;
  readonly written?: Written | undefined;
  /** Whether it has a `?` or a default. */
  readonly optional?: boolean;
  readonly omittable?: boolean;
  readonly token?: Token | undefined;
  readonly initializer?: TS.Expression | undefined;
  readonly pattern?: Pattern | undefined;
  readonly role?: Need["role"];
  /** The instantiation of the generic class or function that it belongs to. */
  readonly substitution?: Substitution | undefined;
  /** How many shapes are around it. */
  readonly depth?: number;
}

/** The slot that a member is part of, with what was written for the type parameters around it. */
export type Around = Omit<Slot, "name" | "type"> & { readonly args?: WrittenArguments | undefined };

/** Reads the needs that a shape is made of. */
export interface NeedReader {
  readonly project: Project;
  of(slot: Slot): Need;
  ofMember(member: TS.Symbol, around: Around, isOwnPlace: boolean): Need;
}
