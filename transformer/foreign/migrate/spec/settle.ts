// Turns what the generator made of a draft into what the next draft has to say.
import type { WiringGraph } from "../../../../runtime/graph.js";
import { needsOf, type OldGraph, type OldNeed, type OldProvider } from "../../read/old-graph.js";
import type { Comparison } from "../check/compare.js";
import type { Allowance } from "./file.js";
import type { Settled } from "./planned.js";

export class Settlement implements Settled {
  readonly doubted = new Set<OldNeed>();
  readonly bound = new Set<OldNeed>();
  readonly listed = new Set<OldProvider>();
  readonly allowances: Allowance[] = [];

  constructor(private readonly old: OldGraph) {}

  /** Says more of each need that went astray or was guessed at. False if there is nothing more to say. */
  settle({ differences, origins }: Comparison, graph: WiringGraph): boolean {
    const { doubted, bound, listed, allowances } = this;
    const size = () => doubted.size + bound.size + listed.size + allowances.length;
    const before = size();
    const [wasDoubted, known] = [new Set(doubted), new Set([...bound, ...listed])];
    const object = (need: OldNeed) => (wasDoubted.has(need) ? bound : doubted).add(need);
    for (const { need, provider } of differences) {
      // Where one instance has become two, or two one, any of its needs may be the one that went astray.
      for (const each of need ? [need] : needsOf(this.old).filter(({ providers }) => providers.includes(provider!)))
        object(each);
      for (const each of need?.providers ?? (provider ? [provider] : [])) listed.add(each);
    }
    for (const { code, guess, need: name, providers } of graph.errors) {
      const provider = origins.get(providers[0] ?? -1);
      const need = provider?.needs.find((each) => each.name === name);
      // Listing a class also says how it is imported.
      if (!guess && code !== "DI102" && code !== "DI006") continue;
      if (need && !known.has(need) && code !== "DI206") object(need);
      else if (provider && !known.has(provider) && (code === "DI206" || !guess))
        for (const each of providers) listed.add(origins.get(each) ?? provider);
      else if (guess && !differences.some((each) => each.need && each.need === need)) this.allow(code, provider);
    }
    return size() > before;
  }

  /** A guess that stays is allowed, as its result is the old one. */
  private allow(code: string, provider: OldProvider | undefined): void {
    const source =
      provider?.source.kind === "class" || provider?.source.kind === "function" ? provider.source : undefined;
    if (!this.allowances.some((each) => each.code === code && each.source?.name === source?.name))
      this.allowances.push({ code, source });
  }
}
