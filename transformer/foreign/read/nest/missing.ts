import type { Container } from "./container.js";
import { type Binding, type Dependency, labelOf } from "./model.js";

/** A sentence on why Nest has nothing for a dependency. `di-gen audit` has the path and the fix. */
export function whyMissing(
  { modules, outside }: Container,
  consumer: Binding,
  { token, loss, name }: Dependency,
): string {
  const start = `Nest has nothing for ${labelOf(consumer)}(${name})`;
  if (loss || !token) return `${start}, as the compiled code does not hold its token (${loss}). Run di-gen audit.`;
  const has = ({ providers }: Binding["module"]) => providers.has(token.key);
  const home = modules.find(has) ?? outside.all.find(has);
  if (!home || home === consumer.module) return `${start}, as no other provider has the token ${token.label}.`;
  const why = home.exports.has(token.key) ? `${consumer.module.name} does not import it` : "does not export it";
  return `${start}: ${home.name} provides ${token.label}, and ${why}.`;
}
