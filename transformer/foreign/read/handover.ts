// The part of a framework's container that di-gen takes over, where the framework itself stays.
import type * as TS from "typescript";
import type { Code } from "./code.js";
import type { Note, OldGraph, OldProvider } from "./old-graph.js";

/** How new code names one of the framework's tokens. */
export interface WrittenToken {
  readonly code: Code;
  /** The code is a parameter decorator that asks for the token. */
  readonly isDecorator: boolean;
  readonly isOptional: boolean;
}

export interface Handover {
  /** The classes that move. All that they get from the framework is an input. */
  readonly graph: OldGraph;
  /** For each input, and for each class that the others ask for by a token that is not the class. */
  readonly tokens: ReadonlyMap<OldProvider, WrittenToken>;
  /** Where modules list the classes that move. */
  readonly listings: ReadonlyMap<TS.Node, OldProvider>;
  /** The objects that describe those modules. */
  readonly modules: readonly TS.ObjectLiteralExpression[];
  /** The decorators that nothing reads any more. */
  readonly spare: readonly TS.Decorator[];
  /** Why each of the app's other classes stays. */
  readonly staying: readonly Note[];
  /** Why a class that moves keeps its decorators. */
  readonly decorated: readonly Note[];
  /** How many of the entries in the app's own lists of providers move, and how many there are. */
  readonly count: { readonly moved: number; readonly all: number };
}

/** `refused` has the classes that are to stay in any case, by their code, each with the reason. */
export type HandOver = (refused: ReadonlyMap<Code, string>) => Handover;
