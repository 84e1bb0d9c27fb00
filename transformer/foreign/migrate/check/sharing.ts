// Whether the consumers of an old provider still share what they shared, and nothing else.
import { posix } from "node:path";
import type { GraphProvider } from "../../../../runtime/graph.js";
import { plainText } from "../../read/code.js";
import type { OldProvider } from "../../read/old-graph.js";

const lifetimes = ["transient", "scoped", "singleton"];

/** A sentence on how it was split or merged, if it was. `partners` are the spec's providers that stand for it. */
export function changeOfSharing(
  old: OldProvider,
  partners: readonly GraphProvider[],
  origins: ReadonlyMap<number, OldProvider>,
  root: string,
): string | undefined {
  const { label, lifetime, source } = old;
  const [first] = partners;
  if (!first || !hasIdentity(old) || old.isPrivate) return undefined;
  const unlisted = partners.some(({ scope }) => scope > 0) ? "scoped" : "singleton";
  const now = first.lifetime === "unlisted" ? unlisted : first.lifetime;
  if (now !== lifetime && source.kind !== "input") {
    const change = lifetimes.indexOf(now) > lifetimes.indexOf(lifetime) ? "merged" : "split";
    return `${label} is ${change}: it is ${now}, and was ${lifetime}.`;
  }
  if (now === "transient" && source.kind !== "input") return undefined;
  const count = partners.filter(({ scope }) => lifetime === "singleton" || scope === first.scope).length;
  if (count > 1 || now === "transient")
    return `${label} is split: its consumers shared one instance, and now get several.`;
  const rival = partners.map(({ id }) => origins.get(id)!).find((origin) => origin !== old && !areInputs(origin, old));
  const where = rival && `${posix.relative(root, rival.place.file)}:${rival.place.line}`;
  return rival && `${label} is merged with ${rival.label} (${where}): they were two instances.`;
}

export function isLiteral(text: string): boolean {
  return /^(["'`\d-]|true$|false$)/.test(text);
}

export function hasIdentity({ source }: OldProvider): boolean {
  return source.kind !== "value" || !isLiteral(plainText(source.code));
}

function areInputs(...providers: OldProvider[]): boolean {
  return providers.every(({ source }) => source.kind === "input");
}
