// The comments on a registration go with it into the spec, if the code around them goes too.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Attempt } from "./attempt.js";
import type { Facts } from "./facts.js";
import { isLink } from "./sites.js";

export function carryRemarks({ sites }: Facts, { moved, removals }: Attempt): void {
  const carried = new Set<TS.Node>();
  for (const [provider, origin] of moved.origins) {
    const [site] = "token" in origin && origin.moment ? sites.of(origin) : [];
    if (!site || ts.isDecorator(site) || carried.size === carried.add(site).size) continue;
    const { text } = site.getSourceFile();
    const whole = ts.isExpressionStatement(site.parent) ? site.parent : site;
    if (!isLink(site) && !removals.has(whole.parent)) continue;
    const start = isLink(site) ? site.expression.expression.end : whole.pos;
    const end = whole.end + Number(text.charAt(whole.end) === ",");
    const above = isLink(site) && !removals.has(whole.parent) ? [start] : [start, whole.pos];
    const ranges = [
      ...[...new Set(isLink(site) && isLink(site.expression.expression) ? [start] : above)].flatMap(
        (at) => ts.getLeadingCommentRanges(text, at) ?? [],
      ),
      ...((removals.has(whole.parent) && ts.getTrailingCommentRanges(text, end)) || []),
    ];
    const lines = ranges.flatMap(({ pos, end: last }) => text.slice(pos, last).split(/\r\n|\r|\n/));
    const remarks = lines.map((line) => line.replace(/^\s*(\/\/+|\/\*+|\*(?!\/))|\*\/\s*$/g, "").trim());
    provider.remarks = remarks.filter((line) => saysMore(line, `${provider.label} ${provider.name}`));
  }
}

/** A comment that only repeats the name, or speaks to a linter, is not worth carrying. */
function saysMore(line: string, names: string): boolean {
  const words = line.toLowerCase().match(/\p{L}+/gu) ?? [];
  return (
    !/^(eslint|@ts-|prettier|biome)/.test(line) &&
    words.some((word) => !names.toLowerCase().includes(word.replace(/s$/, "")))
  );
}
