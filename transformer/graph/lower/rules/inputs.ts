import { text } from "../../../diagnostics/diagnostic.js";
import type { Provider } from "../../data/entries.js";
import { isWithin, type Listing, type Scope } from "../../data/nodes.js";
import type { Levels } from "../levels.js";
import { fullLabel, patternOf } from "../../data/serving.js";

/** Fills in the inputs of each scope. Entries for one name and type in one scope are one input. */
export function collectInputs(levels: Levels): void {
  const takers = new Map<Provider, Scope>();
  for (const level of levels.all.toSorted((a, b) => a.scope.id - b.scope.id)) {
    level.listings = level.listings.map((listing): Listing => {
      const { construction, type } = patternOf(listing.provider);
      if (construction.kind !== "input") return listing;
      const { name } = construction;
      const { place } = listing.provider;
      // A group that is included in a scope and around it asks for its input once.
      const earlier = takers.get(listing.provider);
      const scope = earlier && isWithin(level.scope, earlier) ? earlier : level.scope;
      takers.set(listing.provider, scope);

      const twin = scope.inputs.find((input) => input.name === name);
      if (!twin) scope.inputs.push({ name, type, place });
      else if (fullLabel(twin.type) !== fullLabel(type) || twin.type.key !== type.key) {
        const message = text`the input "${name}" is declared as ${fullLabel(twin.type)} at ${twin.place}, and here as ${fullLabel(type)}`;
        levels.faults.push({ code: "DI007", place, message, fix: text`rename one of them` });
      }
      const home = scope === level.scope ? level : levels.of(scope);
      return { ...listing, home, identity: `input ${scope.id} ${name}` };
    });
  }
}
