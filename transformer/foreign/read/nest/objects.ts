// The members of the objects that describe modules and providers, through spreads, conditions and Nest's builder.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { coverAll, isAmong, type Side } from "../old-graph.js";
import { both, type Choice } from "../source/choices.js";
import { isSource, unwrapped } from "../source/codebase.js";
import { at, type Value, valueOf } from "../source/values.js";
import { type Registration, registrationOf, withExtras } from "./builder.js";
import type { Part } from "./model.js";
import type { Source } from "./source.js";
import { ownerOfMember } from "./tokens.js";

export interface Entry extends Choice {
  /** It stands for the providers that this call of a builder's method adds. */
  readonly registration?: Registration;
  /** It stands for what this call of a package's function has in that member. */
  readonly isFromPackage?: true;
}

const parts: readonly Part[] = ["imports", "providers", "controllers", "exports"];
const maxDepth = 16;

export class Objects {
  constructor(private readonly source: Source) {}

  /** What the member may be. There is none if the object lacks it, and an unreadable one if that cannot be told. */
  member(object: Value | undefined, name: string, when: readonly Side[] = [], depth = 0): Entry[] {
    if (!object || this.isEmpty(object)) return [];
    if (depth > maxDepth) return [{ value: object, when, isUnreadable: true }];
    return this.source.choices.alternatives(this.withoutFallback(object), when).flatMap((choice) => {
      const value = this.source.values.resolve(choice.value);
      const { node } = value;
      if (ts.isObjectLiteralExpression(node)) return this.inLiteral({ ...value, node }, name, choice.when, depth + 1);
      const registration = registrationOf(this.source, value);
      if (registration) return this.inRegistration(registration, name, choice.when, depth + 1);
      if (this.isPackageCall(value)) return [{ value, when: choice.when, isUnreadable: true, isFromPackage: true }];
      return this.mayHave(choice.value, name) ? [{ ...choice, isUnreadable: true }] : [];
    });
  }

  /** The member, if it is the same under all conditions. */
  only(object: Value | undefined, name: string): Value | undefined | "unknown" {
    const [first, other] = this.member(object, name);
    return first && (other || first.isUnreadable || first.when.length > 0) ? "unknown" : first?.value;
  }

  /** The member of an object that is written out, if it plainly has one. */
  plain(object: Value | undefined, name: string): Value | undefined {
    return this.source.doubting([], () => this.source.values.member(object, name));
  }

  /** Whether the member is truthy. Unset if that cannot be told. */
  truth(object: Value | undefined, name: string): boolean | undefined {
    const given = this.only(object, name);
    if (given === "unknown") return undefined;
    return given && this.isEmpty(given) ? false : this.source.values.truth(given && this.withoutFallback(given));
  }

  /** The entries of a list that is a member of the object. */
  list(object: Value | undefined, name: string, when: readonly Side[] = [], depth = 0): Entry[] {
    return this.member(object, name, when, depth).flatMap((list) =>
      list.isUnreadable ? [list] : this.entries(list.value, list.when, depth + 1),
    );
  }

  entries(list: Value, when: readonly Side[] = [], depth = 0): Entry[] {
    if (this.isEmpty(list)) return [];
    return this.source.choices.elements(list, when).flatMap((entry) => {
      if (!entry.isUnreadable) return [entry];
      // The list may be one of another definition's: `...(definition.providers ?? [])`.
      const inner = this.withoutFallback(entry.value);
      for (const step of this.source.values.trail(inner)) {
        const part = parts.find((each) => ownerOfMember(step, each));
        if (part && !step.bindings.has(step.node))
          return this.list(ownerOfMember(step, part), part, entry.when, depth + 1);
      }
      return inner.node === entry.value.node || depth > maxDepth ? [entry] : this.entries(inner, entry.when, depth + 1);
    });
  }

  /** Whether it is a call of a function in a package that is made for Nest. */
  isPackageCall(value: Value): boolean {
    const { node } = value;
    if (!ts.isCallExpression(node)) return false;
    const callee = this.source.values.resolve(at(node.expression, value)).node;
    if (!isSource(callee)) return this.source.isMadeForNest(callee) || this.isModuleMethod(callee);
    // The methods that a builder makes have no declaration of their own.
    const owner = ts.isPropertyAccessExpression(callee) && this.source.classOf(at(callee.expression, value));
    return !!owner && !isSource(owner.node);
  }

  private isModuleMethod({ parent }: TS.Node): boolean {
    return ts.isClassDeclaration(parent) && /Module$/.test(parent.name?.text ?? "");
  }

  private inLiteral(
    literal: Value & { node: TS.ObjectLiteralExpression },
    name: string,
    around: readonly Side[],
    depth: number,
  ): Entry[] {
    const { values } = this.source;
    const changes = values.changes.of(literal.node).filter((each) => (each.name ?? name) === name);
    const found: Entry[] = changes.map(({ node }) => ({
      value: at(ts.isCallExpression(node) ? node : node.parent, literal),
      when: around,
      isUnreadable: true,
    }));
    let when: readonly Side[] | undefined = around;
    for (const property of literal.node.properties.toReversed()) {
      if (!when) break;
      if (!ts.isSpreadAssignment(property)) {
        const key = values.nameOf(property.name, literal);
        if (key === name) return [...found, { value: at(valueOf(property), literal), when }];
        if (key === undefined) found.push({ value: at(property.name, literal), when, isUnreadable: true });
        continue;
      }
      const spread = this.member(at(property.expression, literal), name, when, depth);
      found.push(...spread);
      const certain = spread.filter((each) => !each.isUnreadable || each.registration);
      const paths = certain.map((each) => each.when.filter((side) => !isAmong(side, when!)));
      if (coverAll(paths)) break;
      const [side, other] = paths.flat();
      if (other) return [...found, { value: at(property.expression, literal), when, isUnreadable: true }];
      if (side) when = both(when, { ...side, holds: !side.holds });
    }
    return found;
  }

  private inRegistration(registration: Registration, name: string, when: readonly Side[], depth: number): Entry[] {
    const { builder, call, module, options, isAsync } = registration;
    const [defaults] = builder.calls.get("setExtras") ?? [];
    const changed = withExtras(this.source, registration, (key) => this.only(options, key) ?? this.only(defaults, key));
    if (changed === "unknown")
      return [{ value: name === "module" ? module : call, when, ...(name !== "module" && { isUnreadable: true }) }];
    if (changed)
      return changed.results.flatMap((result) => {
        const under = both(when, ...this.source.choices.sidesAround(result, changed.around.node));
        return under ? this.member(result, name, under, depth) : [];
      });
    if (name === "module") return [{ value: module, when }];
    if (name === "providers") return [{ value: call, when, isUnreadable: true, registration }];
    return name === "imports" && isAsync ? this.member(options, name, when, depth) : [];
  }

  /** `x` for `x ?? []`, `x || {}` and `x ?? false`, where an absent `x` means the same. */
  private withoutFallback(value: Value): Value {
    const resolved = this.source.values.resolve(value);
    const { node } = resolved;
    const isFallback =
      ts.isBinaryExpression(node) &&
      /^(\?\?|\|\|)$/.test(node.operatorToken.getText()) &&
      /^(\[\s*\]|\{\s*\}|false)$/.test(unwrapped(node.right).getText());
    return isFallback ? at(node.left, resolved) : value;
  }

  /** Whether it is an argument or an extra that was left out. */
  private isEmpty(value: Value): boolean {
    const { node, bindings } = this.source.values.resolve(this.withoutFallback(value));
    return bindings.has(node) && bindings.get(node) === undefined;
  }

  private mayHave({ node }: Value, name: string): boolean {
    const { checker } = this.source.codebase;
    const type = checker.getNonNullableType(checker.getTypeAtLocation(unwrapped(node)));
    return (type.isUnion() ? type.types : [type]).some(
      (each) =>
        each.getProperties().length === 0 ||
        !!each.getProperty(name) ||
        !!each.getStringIndexType() ||
        !!each.getProperty("then"),
    );
  }
}
