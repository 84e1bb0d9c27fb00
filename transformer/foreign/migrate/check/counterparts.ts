// Which providers of the spec stand for which old ones. The spec holds no trace of the old tokens, so a provider is
// recognised by what it builds.
import { posix } from "node:path";
import type { GraphNeed, GraphProvider, WiringGraph } from "../../../../runtime/graph.js";
import type { Declared, OldGraph, OldNeed, OldProvider } from "../../read/old-graph.js";
import { namesOf } from "../spec/names.js";
import type { Written } from "./written.js";

const maxRelays = 3;

export class Counterparts {
  /** The name that each old provider has in a spec that migrate writes. */
  readonly names: ReadonlyMap<OldProvider, string>;

  constructor(
    private readonly old: OldGraph,
    private readonly graph: WiringGraph,
    private readonly written: Written,
    private readonly root: string,
  ) {
    this.names = namesOf(old);
  }

  /** The spec's providers for each of the need's own, if they are the same. */
  partners(need: OldNeed, fresh: GraphNeed | undefined): GraphProvider[] | undefined {
    const given = this.given(need, fresh);
    if (!!need.getsConsumer !== (fresh?.rule === "consumer")) return undefined;
    if (given.length !== need.providers.length || (fresh?.rule === "missing" && given.length > 0)) return undefined;
    const partners = need.providers.flatMap(
      (old, index) =>
        (need.many ? [given[index]!] : given).find((each) => this.isSame(old, each) && this.isOnSameSide(old, each)) ??
        [],
    );
    return partners.length === given.length ? partners : undefined;
  }

  /** Looks through a function that only casts its parameter or lists its parameters, unless the old code had that too. */
  given(need: OldNeed, fresh: GraphNeed | undefined): GraphProvider[] {
    const providersOf = (each: GraphNeed | undefined) => each?.providers.map((id) => this.graph.providers[id]!) ?? [];
    const [only, other] = providersOf(fresh);
    if (need.providers.length === 0 && !other && /^undefined\b/.test(only?.expression ?? "")) return [];
    const behind = (outer: GraphProvider, mayList: boolean, depth: number): GraphProvider[] => {
      const isOld = need.providers.some((old) => old.source.kind !== "input" && this.isSame(old, outer));
      // A function in between would be the consumer that `consumer()` names.
      const isNamed = need.providers.some(({ needs }) => needs.some(({ getsConsumer }) => getsConsumer));
      const passed = isOld || isNamed || depth > maxRelays ? undefined : this.written.passedOn(outer);
      if (!passed || passed.isList !== mayList) return [outer];
      const inner = passed.names.flatMap((name) => providersOf(outer.needs.find((each) => each.name === name)));
      // A function that is kept would share what was built anew for each use.
      if (outer.lifetime !== "transient" && inner.some((each) => each.lifetime === "transient")) return [outer];
      // One of several has to be there just where its provider is.
      const isBeside = (each: GraphProvider) => JSON.stringify(each.when) === JSON.stringify(outer.when);
      if (other && !inner.every(isBeside)) return [outer];
      return inner.flatMap((each) => behind(each, false, depth + 1));
    };
    return providersOf(fresh).flatMap((each) => behind(each, need.many && !other && fresh?.rule !== "collection", 0));
  }

  isSame(old: OldProvider, fresh: GraphProvider): boolean {
    const { source } = old;
    const is = ({ name, file }: Declared) => {
      const isNamedSo = fresh.name.replace(/<.*/, "") === name || name === "default";
      return isNamedSo && (file === undefined || posix.resolve(this.root, fresh.file) === file);
    };
    switch (source.kind) {
      case "class":
        return fresh.kind === "class" ? is(source) : !!this.written.construction(fresh, source);
      case "function":
        return is(source);
      case "value":
        return this.written.says(fresh, source.code, true) ?? false;
      case "inline":
        // A class or named function that someone has put in its place is judged by its needs.
        return (
          this.written.says(fresh, source.body, false) ?? (source.wraps ? is(source.wraps) : this.isNewFunction(fresh))
        );
      case "input": {
        // Anything may stand for what could not be read, but for what stands for something else. Inputs may be merged.
        const own = this.names.get(old);
        const [rival] = [...this.names].find(([, name]) => name === fresh.named) ?? [];
        const isMerged = () =>
          rival?.source.kind === "input" && this.graph.providers.every(({ named }) => named !== own);
        return fresh.named === own || !rival || isMerged();
      }
    }
  }

  /** One that the old container has too stands for itself, and for nothing else. */
  private isNewFunction({ kind, name }: GraphProvider): boolean {
    return (
      kind === "function" &&
      !this.old.providers.some(({ source }) => source.kind === "function" && source.name === name)
    );
  }

  isOnSameSide({ when, source, isPrivate }: OldProvider, fresh: GraphProvider): boolean {
    if (isPrivate || (source.kind === "input" && when.length === 0)) return true;
    const sides = fresh.when ?? [];
    const isAlike = (side: (typeof when)[number]) =>
      sides.some(
        ({ condition, side: holds }) =>
          holds === side.holds && this.isSame(side.condition, this.graph.providers[condition]!),
      );
    return sides.length === when.length && when.every(isAlike);
  }
}
