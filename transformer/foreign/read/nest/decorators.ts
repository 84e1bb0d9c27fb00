// The decorators on a declaration, as the functions of packages that they come to.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { descendants, hasBody, isSource, resultsOf } from "../source/codebase.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import { nestPackages, type Source } from "./source.js";

export interface Decorator {
  readonly node: TS.Decorator;
  /** Of the package's function. Unset for the app's own code, where it cannot be followed to one. */
  readonly name: string | undefined;
  readonly home: string | undefined;
  readonly given: readonly Value[];
  /** The app's own code, or the call of the package's function. */
  readonly value: Value;
  readonly isConditional: boolean;
}

const maxDepth = 12;

export class Decorators {
  private readonly mentioned = new Map<TS.Node, Set<string>>();

  constructor(private readonly source: Source) {}

  /** In the order in which they are written, which is the reverse of that in which they are applied. */
  on(declaration: TS.Node, around: Value): Decorator[] {
    const written = ts.canHaveDecorators(declaration) ? (ts.getDecorators(declaration) ?? []) : [];
    return written.flatMap((node) => this.read(node, at(node.expression, around), false, 0));
  }

  /** Whether it is code that cannot be followed, and mentions one of Nest's functions of such a name. */
  mayApply({ name, value }: Decorator, names: RegExp): boolean {
    return name === undefined && [...this.namesIn(value.node)].some((each) => names.test(each));
  }

  /** Whether it is code that may put another class in the place of the one that it is on. */
  mayReplace({ name, value }: Decorator): boolean {
    const callee = name === undefined ? this.source.values.functionOf(value) : undefined;
    const [target] = callee?.node.parameters ?? [];
    const isOther = (result: TS.Node) =>
      this.source.codebase.declarationOf(result) !== target && !ts.isCallExpression(result);
    return !!callee && resultsOf(callee.node).some(isOther);
  }

  private read(node: TS.Decorator, written: Value, isConditional: boolean, depth: number): Decorator[] {
    const { source } = this;
    return source.choices.alternatives(written).flatMap((choice): Decorator[] => {
      const value = source.values.resolve(choice.value);
      const call = ts.isCallExpression(value.node) ? { ...value, node: value.node } : undefined;
      const home = source.homeOf(value.node);
      const callee = call
        ? source.calleeOf(call)
        : home === undefined
          ? undefined
          : { name: written.node.getText(), home };
      const given = call ? argumentsOf(call) : [];
      const read = { node, given, value, isConditional: isConditional || choice.when.length > 0 };
      if (callee?.name !== "applyDecorators" || depth > maxDepth)
        return [{ ...read, name: callee?.name, home: callee?.home }];
      // These are applied from first to last.
      return source.choices
        .spread(given)
        .toReversed()
        .flatMap((each) =>
          each.isUnreadable
            ? [
                {
                  ...read,
                  name: undefined,
                  home: undefined,
                  value: at(ts.findAncestor(value.node, hasBody) ?? value.node),
                },
              ]
            : this.read(node, each.value, read.isConditional || each.when.length > 0, depth + 1),
        );
    });
  }

  /** The names of Nest's that the code mentions, itself or by way of the app's functions and constants. */
  private namesIn(code: TS.Node): Set<string> {
    const { codebase } = this.source;
    let names = this.mentioned.get(code);
    if (names) return names;
    this.mentioned.set(code, (names = new Set()));
    for (const name of descendants(code, ts.isIdentifier)) {
      const declaration = codebase.declarationOf(name);
      const isFollowed =
        declaration && (ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration));
      if (isFollowed && isSource(declaration)) for (const each of this.namesIn(declaration)) names.add(each);
      else names.add(codebase.nameIn(nestPackages, name) ?? (/^Inject[A-Z]/.test(name.text) ? "Inject" : ""));
    }
    return names;
  }
}

export function isNests({ name, home }: Decorator, names: RegExp): boolean {
  return home === "@nestjs/common" && names.test(name ?? "");
}
