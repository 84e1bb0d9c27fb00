import { type Text, text } from "../../../diagnostics/diagnostic.js";
import { distinctBy } from "../../../distinct-by.js";
import { isUsedAtOnce } from "../../read/inspect/effects.js";
import type { Loss } from "../../read/inventory.js";
import type { Place } from "../../read/old-graph.js";
import { defer } from "../deferring.js";
import { type Audited, failure, type Finding, keyOfPlace, listOf, type Remedy, remedy } from "../finding.js";
import { stepOf, type Use, usesIn } from "../uses.js";
import { deferred } from "../idioms.js";
import { literalOf } from "../providers.js";

interface Cause extends Remedy {
  readonly why: Text;
}

/** DI303. A cause that lies in a class or in the tsconfig is reported once, and not for each parameter. */
export function checkLostTokens(app: Audited): Finding[] {
  const { inventory, reach, sources } = app;
  const lost = usesIn(inventory)
    .flatMap((use) =>
      use.need.gets.kind === "lost" ? [{ use, loss: use.need.gets.loss, doubt: doubtAbout(app, use) }] : [],
    )
    .sort((one, other) => Number(one.doubt !== undefined) - Number(other.doubt !== undefined));
  const causeKey = ({ use: { need, consumer }, loss }: (typeof lost)[number]) =>
    loss === "no metadata" ? loss : keyOfPlace((loss === "no decorator" && consumer?.class) || need.place);
  return distinctBy(lost, causeKey).map(({ use, loss, doubt }) => {
    const { why, ...fix } = causeOf(app, use, loss);
    return {
      providers: use.consumer ? [use.consumer] : [],
      diagnostic: {
        code: "DI303",
        place: sources.span(use.need.place),
        ...failure(text`${stepOf(inventory, use)} has no token at run time, as ${why}`, doubt),
        path: reach.pathTo(use),
        ...fix,
      },
    };
  });
}

/** Nest builds a class that has no decorator with no arguments. That stops it only if the constructor uses one. */
function doubtAbout({ idioms, reach, sources }: Audited, use: Use): string | undefined {
  const { need, consumer } = use;
  const isSkipped = idioms.hasModules && need.gets.kind === "lost" && need.gets.loss === "no decorator";
  const fails = isSkipped && isUsedAtOnce(sources, need.place);
  return reach.doubtAbout(fails ? { consumer, need: { ...need, condition: undefined } } : use);
}

function causeOf(app: Audited, { need, consumer }: Use, loss: Loss): Cause {
  const { idioms, sources } = app;
  const { inject = ["", "inject"], injectable = ["", "injectable"], deferral } = idioms;
  const { place, token } = need;
  const type = sources.typeAt(place);
  const declared = type?.class?.place ?? token?.class;
  const name = token?.label ?? type?.class?.name ?? type?.written ?? need.name;
  const byToken = text`name its provider's token with @${inject[1]}(…)`;
  switch (loss) {
    case "type import":
      return { why: text`${name} is imported as a type`, ...importing(app, need, name, declared) };
    case "interface":
      return {
        why: text`${type?.written ?? name} is a type with no class behind it`,
        ...naming(app, need, type?.written, byToken),
      };
    case "primitive":
      return { why: text`its type is ${type?.written ?? "not written"}, which names no provider`, fix: byToken };
    case "union": {
      const why = text`the compiler records no class for the union ${type?.written ?? name}`;
      if (!type?.class) return { why, fix: byToken };
      const fix = text`write @${inject[1]}(${type.class.name}) on it`;
      return {
        why,
        ...remedy(sources, fix, (patch) => patch.inject(place, inject, () => patch.nameOf(declared, place))),
      };
    }
    case "no decorator": {
      const owner = sources.classAround(place) ?? consumer?.label ?? "its class";
      const fix = text`write @${injectable[1]}() on ${owner}`;
      return {
        why: text`${owner} has no decorator`,
        ...remedy(sources, fix, (patch) => patch.decorateClass(place, injectable)),
      };
    }
    case "no metadata":
      return {
        why: text`the compiler is not told to record the types of parameters`,
        fix: text`set "experimentalDecorators" and "emitDecoratorMetadata" to true in the tsconfig`,
      };
    case "import circle": {
      const isOwnFile = declared?.file === place.file;
      const why = isOwnFile
        ? text`${name} is declared further down`
        : text`${name} is still undefined when this file loads, in a circle of imports`;
      // An alias or a factory has no parameter to decorate.
      if (!deferral || !sources.slotAt(place))
        return {
          why,
          fix: text`declare ${name} ${isOwnFile ? "further up" : "in a file that does not import this one, directly or by way of others"}`,
        };
      const moving = isOwnFile ? `move ${name} up` : "break the circle";
      const fix = text`write @${inject[1]}(${deferred(deferral, name)}) on it, or ${moving}`;
      return { why, ...remedy(sources, fix, (patch) => defer(app, patch, need)) };
    }
  }
}

/** For an interface: the token of the one registered class that implements it, if there is just one. */
function naming(app: Audited, { place }: Use["need"], written: string | undefined, otherwise: Text): Remedy {
  const { idioms, inventory, sources } = app;
  const fitting = inventory.providers.filter(
    (each) => each.token && (each.token.label === written || (each.class && sources.implements(each.class, place))),
  );
  const [only, other] = distinctBy(fitting, ({ token }) => token!.key).map(({ token }) => token!);
  const { inject } = idioms;
  if (!only || other || !inject) return { fix: otherwise };
  const literal = literalOf(only);
  return remedy(sources, text`write @${inject[1]}(${literal ?? only.label}) on it`, (patch) =>
    patch.inject(place, inject, () => literal ?? patch.nameOf(only.class, place)),
  );
}

/** A type import often keeps two files out of a circle. Then what each takes from the other has to be put off. */
function importing(app: Audited, need: Use["need"], name: string, declared: Place | undefined): Remedy {
  const { idioms, inventory, sources } = app;
  const { inject, deferral } = idioms;
  const fix = text`import ${name} as a value, without "type"`;
  if (!declared || !inject || !deferral || !sources.loads(declared, need.place))
    return remedy(sources, fix, (patch) => patch.nameOf(declared, need.place));
  const back = usesIn(inventory).filter(
    ({ need: { place, token } }) => place.file === declared.file && token?.class?.file === need.place.file,
  );
  const others = back.length > 0 ? `, and do the same on ${listOf(back.map((use) => stepOf(inventory, use)))}` : "";
  const deferring = text`${fix}; as that closes a circle of imports, write @${inject[1]}(${deferred(deferral, name)}) on it${others}`;
  return remedy(sources, deferring, (patch) => {
    patch.nameOf(declared, need.place);
    for (const each of [need, ...back.map((use) => use.need)]) defer(app, patch, each);
  });
}
