// From a family of containers to its inventory.
import { posix } from "node:path";
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type * as Plain from "../inventory.js";
import { isSource, nameOfClass, placeOf } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import type { Token } from "../source/tokens.js";
import type { Family } from "./family.js";
import { type Instance, spanOf } from "./instances.js";
import type { View } from "./lookup.js";
import { isMeantToRun } from "./order.js";
import { within, without, wordsFor } from "./paths.js";
import { type Fetch, lifetimes, type Span, type Want } from "./registration.js";

const lengths: Readonly<Record<Span, number>> = { use: 0, fetch: 1, container: 1, app: 2 };

const recordedAsBuiltIn: readonly Plain.Loss[] = ["type import", "interface", "union", "primitive"];

export function inventoryOf(family: Family): Plain.Inventory | undefined {
  return new Inventory(family).build();
}

class Inventory {
  private readonly reading: Reading;
  private readonly providers = new Map<Instance, Plain.InventoryProvider & { needs: Plain.InventoryNeed[] }>();
  private readonly instances = new Map<Plain.InventoryProvider, Instance>();
  private readonly entries = new Set<Instance>();
  /** Set if something that was not read could change any need. It follows the word "if". */
  private readonly proviso: string | undefined;
  /** Whether that is likely to register more, and does not merely have the means. */
  private readonly isIncomplete: boolean;
  private readonly unsureTokens: ReadonlySet<string>;

  constructor(private readonly family: Family) {
    this.reading = family.registry.reading;
    const reaches = this.reading.unreadSoFar.map(({ reach }) => reach);
    const wide = this.reading.unreadSoFar.filter(({ reach }) => reach === "anything");
    this.proviso = wide.length > 0 ? "what was not read leaves that as it is" : undefined;
    this.isIncomplete = wide.some(({ text }) => !family.registry.remote.has(text));
    this.unsureTokens = new Set(
      reaches.flatMap((reach) =>
        reach === "anything" ? [] : reach.flatMap((each) => ("key" in each ? each.key : [])),
      ),
    );
  }

  build(): Plain.Inventory | undefined {
    const { reading, family } = this;
    const { registry, instances, registrations } = family;
    if (registrations.length + family.fetches.length + family.entries.length + reading.unreadSoFar.length === 0)
      return undefined;
    for (const { question, view } of family.entries)
      for (const { registration } of instances.answer(question, view).found)
        this.entries.add(instances.of(registration, view));
    const fetches = family.fetches.map((fetch) =>
      this.needOf({ ...fetch, condition: fetch.condition ?? doubtOf(reading, fetch) ?? this.proviso }, fetch.view),
    );
    for (const each of registrations) this.providerOf(instances.of(each, family.askingFor(each).view));
    for (const each of this.entries) this.providerOf(each);
    let fetchesAnything = registry.fetchesAnything || registry.computed.length > 0;
    for (const [instance, { needs }] of this.providers) {
      const { registration, askers } = instance;
      const wants = registration.recipe.wants();
      fetchesAnything ||=
        !wants || wants.some(({ question }) => !question.failure && (!question.token || question.doubt !== undefined));
      if (registration.recipe.doubt !== undefined) reading.unread(registration.node, registration.recipe.doubt, []);
      for (const want of wants ?? [])
        needs.push(
          this.needOf(want, instances.viewFor(want.question, registration, askers[0], want.isDeferred), instance),
        );
    }
    for (const [index, fetch] of family.fetches.entries())
      if (fetch.question.isSync) this.refuseToWait(fetches[index]!);
    const checked = [...new Set(registry.changes.flatMap(({ added }) => added ?? []))].filter(
      (each) => each.recipe.isCheckedAtOnce && family.lookup.includes(each.container),
    );
    const atOnce = [...checked, ...registry.checked].flatMap((registration) => {
      const lost = registration.recipe.wants()?.filter(({ question }) => question.failure) ?? [];
      const instance = { registration, askers: [instances.view(undefined)] as const };
      const needs = lost.map((want) => this.needOf(want, instance.askers[0], instance));
      return needs.length > 0
        ? { ...this.describe(instance), token: undefined, needs, isBuiltUnasked: true, lifetime: "transient" as const }
        : [];
    });
    return {
      name: family.name,
      modules: [],
      providers: [...atOnce, ...this.providers.values()],
      fetches,
      fetchesAnything: fetchesAnything || fetches.length + this.entries.size === 0,
      spreadsScope: false,
      faults: registry.faults.map((fault) => ({ ...fault, condition: fault.condition ?? this.proviso })),
      unread: reading.unreadSoFar.map(({ place, text }) => ({ place, text })),
    };
  }

  /** A fetch that does not wait throws at what has to be waited for, unless one that does wait has built that before. */
  private refuseToWait(fetch: Plain.InventoryNeed): void {
    const { gets, name, place } = fetch;
    const reached = new Set(gets.kind === "providers" ? gets.providers : []);
    for (const provider of reached) {
      const { recipe } = this.instances.get(provider)!.registration;
      if (recipe.isAsync?.()) {
        const message = `${name} is fetched without waiting, and needs ${provider.label}, which has to be waited for`;
        const mayBeReady = this.family.fetches.some(({ question }) => !question.isSync);
        const condition = mayBeReady
          ? `${provider.label} has not been built before`
          : [...reached].some((each) => each.condition)
            ? `${provider.label} is chosen`
            : undefined;
        const fault = {
          code: "DI301",
          place,
          message,
          fix: "fetch it with getAsync, and await that",
          condition,
        } as const;
        return void (fetch.gets = { kind: "refused", fault, providers: gets.providers });
      }
      const needs = provider.needs.filter(
        ({ isDeferred, condition, gets }) => !isDeferred && condition === undefined && gets.kind === "providers",
      );
      for (const each of needs.flatMap((need) => need.gets.providers)) reached.add(each);
    }
  }

  private providerOf(instance: Instance): Plain.InventoryProvider {
    if (!this.providers.has(instance)) {
      const provider = { ...this.describe(instance), needs: [] };
      this.providers.set(instance, provider);
      this.instances.set(provider, instance);
    }
    return this.providers.get(instance)!;
  }

  private describe(instance: Instance): Omit<Plain.InventoryProvider, "needs"> {
    const { token, recipe, node, when } = instance.registration;
    const isEntry = this.entries.has(instance);
    // The code of a value runs as it is registered.
    const fetchesAtOnce = recipe.kind === "value" && !!recipe.wants()?.some(({ isDeferred }) => !isDeferred);
    return {
      label: recipe.class ? nameOfClass(recipe.class) : token.label,
      token: plainToken(token),
      kind: recipe.kind,
      class: recipe.class && placeOfName(recipe.class),
      place: ts.isClassDeclaration(node) ? placeOfName(node) : placeOf(node),
      lifetime: lifetimes[spanOf(instance.registration)],
      isBuiltUnasked: isEntry || fetchesAtOnce,
      isEntry,
      condition: wordsFor(when) ?? this.proviso,
    };
  }

  private needOf(want: Want, view: View, consumer?: Instance): Plain.InventoryNeed {
    const { name, node, question, isDeferred } = want;
    const { gets, condition } = this.answerTo(want, view, consumer);
    // Behind an alias, it is the target that has to be registered.
    const target = gets.kind === "missing" ? this.family.instances.answer(question, view).via.at(-1) : undefined;
    const token = question.token && plainToken(target ?? question.token);
    return {
      name,
      place: placeOf(node),
      token,
      gets,
      isDeferred,
      breaksCycles: question.isDelayed,
      condition: want.condition ?? condition,
    };
  }

  private answerTo(
    want: Want,
    view: View,
    consumer: Instance | undefined,
  ): { gets: Plain.Answer; condition?: string | undefined } {
    const { instances, registry } = this.family;
    const { question, node, name, isDeferred } = want;
    const { token, failure, many, optional } = question;
    const answer = instances.answer(question, view);
    const around = [consumer?.registration.when ?? []];
    const found = answer.found.filter(({ paths }) => within(paths, around).length > 0);
    const providers = found.map(({ registration }) => this.providerOf(instances.of(registration, view)));
    const unread = (why?: string) => {
      if (why !== undefined) this.reading.unread(node, why, []);
      return { gets: { kind: "unread", providers } as const };
    };
    if (failure && this.isIncomplete) return unread();
    if (typeof failure === "string") {
      const getsBuiltIn = recordedAsBuiltIn.includes(failure) && registry.rules.buildsBuiltIns?.(view.container);
      const condition = getsBuiltIn ? `it uses \`${name}\`, which gets an empty object` : undefined;
      return { gets: { kind: "lost", loss: failure, providers }, condition };
    }
    if (failure) return { gets: { kind: "refused", fault: failure, providers } };
    if (!token) return unread(question.doubt ?? `The token that ${name} asks for cannot be read.`);
    const doubt = question.doubt ?? answer.doubt;
    if (doubt !== undefined) return unread(doubt);
    if ([token, ...answer.via].some(({ key }) => this.unsureTokens.has(key))) return unread();
    if (this.family.doubtsOn(question, view, { ...answer, found }).length > 0) return unread();
    if (consumer && instances.dependsOnAsker(consumer, question, isDeferred))
      return unread(
        `${consumer.registration.token.label} is built once, and its ${token.label} depends on who fetches it first.`,
      );

    const conditionFor = (paths: typeof around) =>
      without(around, paths).length === 0 ? undefined : wordsFor(paths[0]);
    const clashes = within(answer.clashes, around);
    if (clashes.length > 0 && this.isIncomplete) return unread();
    if (clashes.length > 0) {
      const rivals = answer.rivals
        .filter(({ paths }) => within(paths, [clashes[0]!]).length > 0)
        .map((each) => each.registration);
      const places = rivals.map((each) => shortPlace(each.node));
      const message = `${rivals[0]!.token.label} has ${rivals.length} bindings (${places.join(", ")}), and ${name} asks for one`;
      const fault = {
        code: "DI301",
        place: placeOf(node),
        message,
        fix: "remove all bindings but one, give each a name, or ask for all of them",
        condition: conditionFor(clashes),
      } as const;
      return { gets: { kind: "refused", fault, providers }, condition: fault.condition };
    }
    const mayLack = optional || (many && registry.rules.allowsEmptyLists);
    const lacking = within(
      mayLack ? (!many && registry.rules.refusesDeadEnds && answer.deadEnds) || [] : answer.lacking,
      around,
    );
    if (lacking.length > 0 && this.isIncomplete) return unread();
    if (lacking.length > 0) {
      const why = this.otherRegistrars(answer.via.at(-1) ?? token, view);
      if (why !== undefined) return unread(why);
      const [condition, fault] = [conditionFor(lacking), this.mismatchOf(want, view)];
      return {
        gets: fault ? { kind: "refused", fault: { ...fault, condition }, providers } : { kind: "missing", providers },
        condition,
      };
    }
    const leak = this.family.isStrict && consumer && !isDeferred ? this.leakOf(consumer, want, view) : undefined;
    if (leak) return { gets: { kind: "refused", fault: leak, providers }, condition: leak.condition };
    // A provider that is the answer only on some sides is not sure to be built.
    const [only, other] = found;
    const condition =
      only && (many || !other)
        ? found.map(({ paths }) => conditionFor(within(paths, around))).find(Boolean)
        : undefined;
    return { gets: { kind: "providers", providers, isList: !!many }, condition: many ? undefined : condition };
  }

  /** The token has bindings, but none for this name or tag. One more without any would make the others ambiguous. */
  private mismatchOf({ question, node, name }: Want, view: View): Plain.Fault | undefined {
    const { token, qualifier } = question;
    const { found } = this.family.lookup.answer({ token, many: true, ignoresQualifiers: true }, view);
    const labels = found.flatMap(({ registration: { constraint } }) =>
      constraint?.kind === "mark" ? constraint.label : [],
    );
    if (labels.length === 0 || labels.includes(qualifier ?? "")) return undefined;
    return {
      code: "DI301",
      place: placeOf(node),
      message: `no binding of ${token?.label} is for ${qualifier ?? "a need with no name or tag"}, which ${name} asks for`,
      fix: `ask for one of ${[...new Set(labels)].join(", ")}, or add a binding with that constraint beside ${shortPlace(found[0]!.registration.node)}`,
    };
  }

  /** Why something may register the token after all. */
  private otherRegistrars({ key, label, declaration }: Token, { moment, container }: View): string | undefined {
    const { lookup, habits, registry } = this.family;
    if (declaration && !isSource(declaration) && !ts.isClassDeclaration(declaration))
      return `${label} is a package's token, which the package may register.`;
    if (!lookup.root || container?.key.startsWith("unknown"))
      return `${label} is not registered here, but the container is made elsewhere.`;
    if (habits.strangers !== undefined) return `${label} is not registered here, but ${habits.strangers}.`;
    const isRemoved = registry.changesByToken.get(key)?.some(({ added }) => !added);
    const isLeftAlways = isRemoved && !moment && registry.changesByToken.get(key)!.at(-1)!.added === undefined;
    return isLeftAlways ? `Whether ${label} is asked for before or after it is removed cannot be told.` : undefined;
  }

  /** In strict mode, awilix throws where something would hold what is shorter-lived, also through an alias. */
  private leakOf(
    { registration: holder }: Instance,
    { question, node, name }: Want,
    view: View,
  ): Plain.Fault | undefined {
    const { instances } = this.family;
    const held = [...instances.answer(question, view).found];
    for (const { registration, paths } of held) {
      const { recipe, token } = registration;
      const [target] = recipe.kind === "alias" && held.length < 100 ? (recipe.wants() ?? []) : [];
      for (const each of target ? instances.answer(target.question, view).found : [])
        held.push({ ...each, paths: within(paths, each.paths) });
      const sides = within(paths, [holder.when]);
      if (recipe.isLeakSafe || lengths[recipe.span] >= lengths[holder.recipe.span] || sides.length === 0) continue;
      const [long, short] = [holder.recipe.span, recipe.span].map((span) => lifetimes[span]);
      return {
        code: "DI305",
        place: placeOf(node),
        message: `${holder.token.label} is ${long}, and its ${name} is ${short}, which strict mode refuses`,
        fix: `make ${holder.token.label} ${short}, or ${token.label} ${long}`,
        condition: without([holder.when], sides).length === 0 ? undefined : wordsFor(sides[0]),
      };
    }
    return undefined;
  }
}

function doubtOf({ codebase }: Reading, { moment: { thread } }: Fetch): string | undefined {
  if (!thread || isMeantToRun(codebase, thread)) return undefined;
  return `\`${ts.getNameOfDeclaration(thread as TS.Declaration)?.getText() ?? "its constructor"}\` is called`;
}

function shortPlace(node: TS.Node): string {
  const { file, line } = placeOf(node);
  return `${posix.basename(file)}:${line}`;
}

function placeOfName(declaration: TS.ClassDeclaration) {
  return placeOf(declaration.name ?? declaration);
}

function plainToken({ key, label, class: declaration }: Token): Plain.InventoryToken {
  return { key, label, class: declaration && placeOfName(declaration) };
}
