// Entries as if they were written once more, in another place.
import { type Binding, type Entry, originalOf, type Provider } from "../../data/entries.js";

/** The modifiers of a replaced provider that stay with its place. */
export type Kept = Pick<Provider, "bindings" | "disposeWith">;

/** The provider as if it were written once more, at `place`, with what it keeps from there. */
export function copyAt<P extends Provider>(place: string, provider: P, kept?: Kept): P {
  const own = [...provider.bindings].map(([name, binding]): [string, Binding] => [
    name,
    binding.kind === "provider" ? { ...binding, provider: copyAt(place, binding.provider) } : binding,
  ]);
  return {
    ...provider,
    id: `${provider.id} at ${place}`,
    copyOf: originalOf(provider),
    bindings: new Map([...(kept?.bindings ?? []), ...own]),
    disposeWith: provider.disposeWith ?? kept?.disposeWith,
  };
}

/** A hook goes by instance, and a scope or a setting by its container, so those stay the entries that they are. */
export function copiedEntries(entries: readonly Entry[], place: string): Entry[] {
  const copies = new Map<Entry, Entry>();
  const copyOnce = (entry: Entry): Entry => {
    const known = copies.get(entry) ?? copy(entry);
    copies.set(entry, known);
    return known;
  };
  const copy = (entry: Entry): Entry => {
    switch (entry.kind) {
      case "provider":
      case "decorator":
        return { ...entry, provider: withMembers(copyAt(place, entry.provider), place) };
      case "group":
        return {
          ...entry,
          entries: entry.entries.map(copyOnce),
          copyId: entry.copyId && `${entry.copyId} at ${place}`,
        };
      case "when": {
        const [entries, otherwise] = [entry.entries.map(copyOnce), entry.otherwise.map(copyOnce)];
        return { ...entry, condition: copyAt(place, entry.condition), entries, otherwise };
      }
      default:
        return entry;
    }
  };
  return entries.map(copyOnce);
}

/** The members of a spread copy are read from that copy. */
function withMembers(whole: Provider, place: string): Provider {
  if (!whole.spread || !("members" in whole.spread)) return whole;
  const members = whole.spread.members.map((member) => {
    const bindings = [...member.bindings].map(([name, binding]): [string, Binding] => [
      name,
      binding.kind === "whole" ? { ...binding, of: whole.id } : binding,
    ]);
    return { ...copyAt(place, member), bindings: new Map(bindings) };
  });
  return { ...whole, spread: { members } };
}
