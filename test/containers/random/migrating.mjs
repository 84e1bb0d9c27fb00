// Judges `migrate` on one app: no need that it calls equal, or by an input, may differ from the real container's.
import { compareVisits } from "./compare.mjs";
import { attempt, runNew } from "./running.mjs";

/** `count` takes the name of a figure and what to add. Returns what is wrong, and what to show with it. */
export async function judgeMigration({ runs }, migrated, requirePackage, count) {
  if (migrated instanceof Error) return { faults: [migrated.stack] };
  const { old, outcome, errors, spec, modules } = migrated;
  const said = [...old.unread, ...outcome.differences].map(({ place, text }) => `// line ${place.line}: ${text}`);
  const shown = [spec, ...said, ...errors.map(({ code }) => `// error ${code}`)].join("\n");
  const unread = new Set(old.unread.flatMap(({ needs }) => needs));
  const different = new Set(outcome.differences.map(({ need }) => need));
  const verdictOf = (need) =>
    outcome.verdicts?.get(need) ?? (unread.has(need) ? "unread" : different.has(need) ? "different" : "equal");
  for (const need of old.providers.flatMap(({ needs }) => needs)) count(`needs: ${verdictOf(need)}`);
  for (const text of new Set(old.unread.map(({ text }) => text.replace(/\d+/g, "")))) count(`not read: ${text}`);
  if (!modules) return (count(`specs refused with ${errors[0]?.code}`), { faults: [], shown });

  const faults = [];
  const compared = new Set();
  const isClaimed = (need) => ["equal", "input"].includes(verdictOf(need));
  for (const { env, before } of runs) {
    const after = await attempt(() => runNew(modules, requirePackage(), env, before));
    if (after instanceof Error) {
      if (said.length === 0) faults.push(`The generated container fails: ${after.message}`);
      count("generated containers that fail");
      continue;
    }
    const result = await compareVisits(before, after, old, isClaimed);
    faults.push(...result.differences.map((text) => `${JSON.stringify(env)} ${text}`));
    for (const need of result.compared) compared.add(need);
  }
  count("apps compared");
  count("needs and roots compared live", compared.size);
  return { faults, shown };
}
