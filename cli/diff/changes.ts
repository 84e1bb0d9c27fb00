// What differs between two wirings, one change to a line.
import type { GraphNeed, GraphProvider, WiringGraph } from "../../runtime/graph.js";
import { groupBy } from "../../transformer/group-by.js";
import { placeOf, printable } from "../views/words.js";
import { pairProviders } from "./pairing.js";

/** Each starts with `+`, `-` or `!`, which a Markdown fence of the language `diff` colours. */
export function changesBetween(before: readonly WiringGraph[], after: readonly WiringGraph[]): string[] {
  const olds = groupBy(before, ({ container }) => container);
  const lines = after.flatMap((graph) => {
    const old = olds.get(graph.container)?.shift();
    return old ? new Comparison(old, graph).lines() : [`+ ${graph.container} is a new container`];
  });
  const gone = [...olds.values()].flat().map(({ container }) => `- the container ${container} is gone`);
  return [...lines, ...gone].map(printable);
}

type Change = readonly [sign: "+" | "-" | "!", words: string];

class Comparison {
  private readonly pairs: Map<GraphProvider, GraphProvider>;
  private readonly kept: Set<GraphProvider>;
  /** The graphs of generated files and of the first release have none. */
  private readonly hasExpressions: boolean;

  constructor(
    private readonly before: WiringGraph,
    private readonly after: WiringGraph,
  ) {
    this.pairs = pairProviders(before, after);
    this.kept = new Set(this.pairs.values());
    this.hasExpressions = [before, after].every(({ providers }) => providers.some((each) => "expression" in each));
  }

  lines(): string[] {
    const changes = [
      ...this.ofRoots(),
      ...this.after.providers.flatMap((each) => this.ofNeeds(each)),
      ...this.ofProviders(),
    ];
    return [...new Set(changes.map(([sign, words]) => `${sign} ${this.after.container}: ${words}`))];
  }

  private ofRoots(): Change[] {
    const { before, after } = this;
    const keyOf = (graph: WiringGraph, id: number | undefined): string =>
      id ? `${keyOf(graph, graph.scopes[id]?.parent)}/${graph.scopes[id]?.name}` : "";
    const rootsIn = (graph: WiringGraph) => new Map(graph.scopes.map((scope) => [keyOf(graph, scope.id), scope]));
    const [olds, news] = [rootsIn(before), rootsIn(after)];
    return [...new Map([...olds, ...news])].flatMap(([key, { name }]) =>
      this.compare(olds.get(key)?.roots ?? [], news.get(key)?.roots ?? [], (need) => `${name}.${need}`),
    );
  }

  private ofNeeds(provider: GraphProvider): Change[] {
    const old = this.pairs.get(provider);
    return old ? this.compare(old.needs, provider.needs, (need) => `${provider.name}(${need})`) : [];
  }

  private ofProviders(): Change[] {
    const { before, after } = this;
    const described = (graph: WiringGraph, provider: GraphProvider) =>
      `${this.nameOf(graph, provider)}, ${lifetimeOf(graph, provider)}, at ${placeOf(provider)}`;
    return [
      ...after.providers.flatMap((provider): Change[] => {
        const old = this.pairs.get(provider);
        if (!old) return [["+", described(after, provider)]];
        const [was, is] = [lifetimeOf(before, old), lifetimeOf(after, provider)];
        return was === is ? [] : [["!", `${provider.name} is ${is}, and was ${was}`]];
      }),
      ...before.providers.filter((old) => !this.kept.has(old)).map((old): Change => ["-", described(before, old)]),
    ];
  }

  private compare(olds: readonly GraphNeed[], news: readonly GraphNeed[], stepOf: (need: string) => string): Change[] {
    const { before, after } = this;
    const unmatched = groupBy(olds, ({ name }) => name);
    const changes = news.flatMap((need): Change[] => {
      const old = unmatched.get(need.name)?.shift();
      const [step, now] = [stepOf(need.name), this.given(after, need)];
      if (!old) return [["+", `${step} gets ${now}`]];
      const then = this.given(before, old);
      if (now !== then) return [["!", `${step} gets ${now} in place of ${then}`]];
      const isSame = need.providers.every(
        (id, index) => this.pairs.get(after.providers[id]!)?.id === old.providers[index],
      );
      if (isSame) return [];
      const [here, there] = [this.given(after, need, true), this.given(before, old, true)];
      return [
        ["!", here === there ? `${step} gets another instance of ${now}` : `${step} gets ${here} in place of ${there}`],
      ];
    });
    const gone = [...unmatched.values()].flat();
    return [...changes, ...gone.map((old): Change => ["-", `${stepOf(old.name)} got ${this.given(before, old)}`])];
  }

  /** By which rule it is matched makes no difference to what it gets. */
  private given(graph: WiringGraph, need: GraphNeed, withFiles = false): string {
    const names = need.providers.map((id) => {
      const provider = graph.providers[id]!;
      return this.nameOf(graph, provider) + (withFiles ? ` of ${provider.file}` : "");
    });
    const via = need.via ? ` through a ${need.via}` : "";
    if (need.rule === "collection" || need.rule === "hook") return `[${names.join(", ")}]${via}`;
    if (need.rule === "missing") return "an error";
    if (names.length > 0) return names.join(" or ") + via;
    if (need.opens !== undefined) return `the opener of ${graph.scopes[need.opens]?.name}`;
    if (need.value !== undefined)
      return need.rule === "consumer" ? JSON.stringify(need.value) : `the class ${need.value}`;
    return need.rule === "argument" ? "an argument" : need.rule === "signal" ? "its owner's signal" : "nothing";
  }

  private nameOf({ providers }: WiringGraph, { name, named, kind, expression, when = [] }: GraphProvider): string {
    const sides = when.map(({ condition, side }) => `${side ? "when" : "unless"} ${providers[condition]?.name}`);
    return [
      this.hasExpressions && expression !== undefined ? `${name}(${expression.replace(/\s*\n\s*/g, " ")})` : name,
      ...(named !== undefined && named !== name && kind !== "input" ? [`named ${named}`] : []),
      ...sides,
    ].join(" ");
  }
}

function lifetimeOf({ scopes }: WiringGraph, { lifetime, scope }: GraphProvider): string {
  return scope === 0 ? lifetime : `${lifetime} in ${scopes[scope]?.name}`;
}
