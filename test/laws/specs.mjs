// Draws a spec. It first decides how many providers each type is to have, and lists only parts that can live with that.
// This makes most specs sound. Nothing relies on it: the generator alone says which are.
import { entriesIn } from "./entries.mjs";
import { collectionName, drawNeed, needOf, otherNeeds, providerName, spelled, types } from "./parts.mjs";
import { times } from "./random.mjs";

export const discoveries = {
  "discover<Step>()": { finds: ["Step2", "Step3", "Step0", "Step1"] },
  'discover<Step>("./steps/b.ts")': { finds: ["Step0", "Step1"], yieldsToListed: true },
  'discover("./steps/a.ts")': { finds: ["Step2", "Step3"], yieldsToListed: true },
};

/** Whether a need can be met by a type that has no provider, one, one on some sides, or many. */
const meets = {
  one: ["one"],
  maybe: ["none", "one", "maybe"],
  many: ["none", "one", "maybe", "many", "spread"],
  keyed: ["none", "one", "maybe", "many"],
  functions: ["one", "many"],
};

export class Drawing {
  lastId = 0;
  /** The types that have a named collection on every side. */
  collected = new Set();

  constructor(random, parts) {
    this.random = random;
    this.parts = parts;
    const present = random.shuffled(types).slice(0, Number(random.weighted({ 1: 10, 2: 9, 3: 1 })));
    const amountOf = (type) =>
      random.weighted(type === "Db" ? { one: 3, maybe: 1 } : { one: 5, maybe: 2, many: 3, spread: 1 });
    this.amounts = Object.fromEntries(types.map((type) => [type, present.includes(type) ? amountOf(type) : "none"]));
    if (this.amounts.Task === "spread") this.amounts.Task = "many";
    this.isAsync = random.chance(0.35);
    this.hooks = parts.all.filter(({ role }) => role === "hook");
    this.conditions = random.shuffled(["a", "b", "c", "f"]).slice(0, Number(random.weighted({ 1: 12, 2: 7, 3: 1 })));
  }

  entry(kind, fields) {
    return { kind, id: ++this.lastId, ...fields };
  }

  canMeet({ type, wants, isSync }) {
    if (isSync && this.isAsync) return false;
    return !wants || meets[wants].includes(this.amounts[type]) || (type === "Db" && this.amounts.Db === "none");
  }

  fits({ form, needs, serves }) {
    if (form.startsWith("async") && !this.isAsync) return false;
    const isCrowding = serves.slice(1).some((type) => ["one", "maybe"].includes(this.amounts[type]));
    return (!isCrowding && needs.every((need) => this.canMeet(need))) || this.random.chance(0.01);
  }

  part(role, type) {
    const candidates = this.parts.all.filter((part) => part.role === role && part.type === type);
    const fitting = candidates.filter((part) => this.fits(part));
    // A part that needs a listed type makes more entries meet than one that needs nothing.
    const meeting = fitting.filter(({ needs }) =>
      needs.some((need) => need.type && this.amounts[need.type] !== "none"),
    );
    return this.random.pick(meeting.length > 0 && this.random.chance(0.5) ? meeting : fitting) ?? candidates[0];
  }

  /** A provider with the modifiers that do not change which needs it serves. */
  provider(type, lifetimes, part = this.part("source", type)) {
    const { random } = this;
    if (part.form === "value") return this.entry("provider", { marker: "value", source: part.name });
    const marker = random.weighted(lifetimes);
    const isClosed = !part.isOpen;
    const lazy = type === "Task" && random.chance(0.6);
    return this.entry("provider", {
      marker,
      source: part.name,
      with: this.bindings(part),
      lazy,
      resolvable: part.form === "class" && isClosed && !lazy && marker !== "transient" && random.chance(0.04),
      eager: isClosed && !lazy && marker !== "transient" && random.chance(0.12),
      as: isClosed && type !== "Db" && random.chance(0.1) && spelled(type),
      disposeWith: !/enerator/.test(part.form) && random.chance(0.12) && random.pick(["close", "closeLater", "false"]),
    });
  }

  bindings({ needs }) {
    const { random } = this;
    const bindable = needs.filter(({ name, type, isUnbound }) => !isUnbound && (type || name === "url"));
    const need = random.pick(bindable);
    if (!need || need.name === "orders" || !random.chance(0.4)) return undefined;
    const { name, type, wants, shape } = need;
    const line = (text) => ({ [name]: this.entry("line", { text }) });
    if (name === "url") return line(`value("bound ${this.lastId}")`);
    if (shape === "array") return line(`use<${need.text}>().local()`);
    if (wants === "maybe" && random.chance(0.2)) return line("absent()");
    if (wants !== "one" && wants !== "maybe") return undefined;
    if (this.amounts[type] === "one" && random.chance(0.2)) return line(`use<${spelled(type)}>()`);
    const part = this.part("source", type);
    if (part.isOpen || part.needs.some((each) => each.shape === "load")) return undefined;
    return {
      [name]: {
        ...this.provider(type, { singleton: 1, transient: 1 }, part),
        eager: false,
        resolvable: false,
        as: false,
        lazy: false,
      },
    };
  }

  when(level, entries, otherwise) {
    const fields = { on: this.random.pick(level.conditions), entries, otherwise };
    return this.entry(
      "when",
      this.random.chance(0.25) ? { ...fields, entries: otherwise ?? [], otherwise: entries } : fields,
    );
  }

  /** The entry as it is, or on one side of a `when` or two. */
  perhaps(level, entry, share = 0.35) {
    return this.random.chance(share) ? this.perhaps(level, this.when(level, [entry]), 0.15) : entry;
  }

  /** An entry that gives the level exactly one provider of the type, whichever sides are chosen. */
  one(type, level, depth = 0) {
    const way = this.random.weighted({ plain: 6 + 8 * depth, when: 3, exposed: 2 });
    if (way === "when") return this.when(level, [this.one(type, level, depth + 1)], [this.one(type, level, depth + 1)]);
    return way === "exposed" ? this.exposing(type, level, depth + 1) : this.provider(type, level.lifetimes);
  }

  exposing(type, level, depth) {
    const { random } = this;
    const before = types.slice(0, types.indexOf(type)).filter((each) => this.amounts[each] !== "none");
    const inner = before.length > 0 && random.chance(0.7) ? random.pick(before) : undefined;
    const entries = [
      this.one(type, level, depth + 1),
      ...(inner ? [this.perhaps(level, this.provider(inner, level.lifetimes), 0.2)] : []),
      ...(random.chance(0.35) ? this.decorator(random.pick([type, ...before]), level) : []),
      ...(random.chance(0.2) ? this.hook(level) : []),
      ...(random.chance(0.15) ? [this.url()] : []),
    ];
    return this.entry("group", {
      entries: this.grouped(random.shuffled(entries), level, 0.15),
      exposing: spelled(type),
    });
  }

  url() {
    return this.entry("provider", { marker: "value", source: `"url ${this.lastId}"`, named: "url" });
  }

  decorator(type, level) {
    if (type === "Db" || this.amounts[type] === "spread") return [];
    const isSpread = [this.amounts.Store, this.amounts.Mailer].includes("spread");
    if (!isSpread && this.random.chance(0.08))
      return [this.perhaps(level, this.entry("provider", { marker: "decorate", source: "traced" }))];
    const part = this.part("decorator", type);
    const disposeWith = this.random.chance(0.1) && "close";
    const entry = this.entry("provider", {
      marker: "decorate",
      source: part.name,
      with: this.bindings(part),
      disposeWith,
    });
    return [this.perhaps(level, entry)];
  }

  hook(level) {
    const part = this.random.pick(this.hooks.filter((part) => this.amounts[part.type] !== "none" && this.fits(part)));
    if (level.isInScope || !part) return [];
    const [{ name, phase }] = this.hooks.splice(this.hooks.indexOf(part), 1);
    return [this.perhaps(level, this.entry("hook", { source: name, phase }), 0.25)];
  }

  member(type, level) {
    const { random } = this;
    if (random.chance(0.15)) return this.exposing(type, level, 1);
    const into = this.into(type);
    return { ...this.provider(type, level.lifetimes), into, keyedBy: type !== "Task" && random.chance(0.1) };
  }

  into(type) {
    return this.collected.has(type) && this.random.chance(0.5) && collectionName(type);
  }

  discovered(level) {
    const { random } = this;
    const source = random.pick(Object.keys(discoveries));
    const modifiers = { eager: random.chance(0.1), keyedBy: random.chance(0.2), into: this.into("Step") };
    const marker = modifiers.eager ? "singleton" : random.weighted(level.lifetimes);
    const listed = this.provider(
      "Step",
      level.lifetimes,
      this.parts.byName.get(random.pick(discoveries[source].finds)),
    );
    const entries = [this.entry("provider", { marker, source, ...modifiers }), ...(random.chance(0.5) ? [listed] : [])];
    return entries.map((entry) => this.perhaps(level, entry));
  }

  spreadArray(type, level) {
    const source = `some${type}s`;
    const modifiers = { source, spread: true, into: this.into(type) };
    return this.random.chance(0.5)
      ? this.perhaps(level, this.entry("provider", { marker: "value", ...modifiers }))
      : this.entry("provider", { marker: "input", typeText: `${spelled(type)}[]`, ...modifiers });
  }

  providers(type, level) {
    const { random } = this;
    const members = (count) => times(count, () => this.perhaps(level, this.member(type, level)));
    const named = () => this.perhaps(level, { ...this.provider(type, level.lifetimes), named: providerName(type) });
    const isCollected = !level.isInScope && ["many", "spread"].includes(this.amounts[type]) && random.chance(0.3);
    if (isCollected) this.collected.add(type);
    const listed = {
      one: () => [this.one(type, level)],
      maybe: () => [this.when(level, [this.one(type, level, 1)])],
      many: () =>
        type === "Step" && !level.isInScope ? this.discovered(level) : members(level.isInScope || isCollected ? 1 : 2),
      spread: () => [...(level.isInScope ? [] : [this.spreadArray(type, level)]), ...members(1)],
    }[this.amounts[type]]();
    return [
      ...listed,
      ...(isCollected ? [{ ...this.provider(type, level.lifetimes), into: collectionName(type) }] : []),
      ...(random.chance(0.2) ? [named()] : []),
      ...times(Number(random.weighted({ 0: 12, 1: 5, 2: 1 })), () => this.decorator(type, level)).flat(),
    ];
  }

  /** Puts a run of the entries in a plain group. That or another group may then be included once more. */
  grouped(entries, level, share) {
    const { random } = this;
    if (!random.chance(share)) return entries;
    const result = [...entries];
    const start = random.below(result.length);
    const members = result.splice(start, 1 + random.below(3));
    result.splice(start, 0, this.entry("group", { entries: this.grouped(members, level, 0.15) }));
    if (random.chance(0.45)) {
      const sides = (list) =>
        list.flatMap((each) => (each.kind === "when" ? sides([...each.entries, ...(each.otherwise ?? [])]) : each));
      const again = random.pick(sides(result).filter(({ kind }) => kind === "group"));
      result.splice(random.below(result.length + 1), 0, this.perhaps(level, again, 0.7));
    }
    return result;
  }

  roots(level) {
    const { random } = this;
    const needs = types.flatMap((type) => {
      if (this.amounts[type] === "none" || random.chance(0.15)) return [];
      return times(8, () => drawNeed(random, type))
        .filter((need) => this.canMeet(need))
        .slice(0, 1 + random.below(2));
    });
    if (random.chance(0.1)) needs.push(needOf("Job", "array"));
    if (random.chance(0.15)) needs.push(random.pick([otherNeeds.clock, otherNeeds.helper, otherNeeds.getClock]));
    if (level.hasQuote) needs.push({ name: "quote", text: "Quote | undefined" });
    if (level.hasUrl) needs.push(otherNeeds.url);
    return needs.filter(({ name }, index) => needs.findIndex((need) => need.name === name) === index);
  }

  scope(name, outer, shared) {
    const { random } = this;
    const asksScope = name === "job" && this.conditions.length < 3 && random.chance(0.4);
    const conditions = asksScope ? ["s"] : outer.conditions;
    const level = { isInScope: true, conditions, lifetimes: { scoped: 8, transient: 1, singleton: 1 } };
    const own = types.filter((type) => this.amounts[type] !== "none" && random.chance(0.5));
    const entries = random.shuffled([
      ...own.flatMap((type) => this.providers(type, level)),
      ...(random.chance(0.15) ? [this.entry("provider", { marker: "input", source: "url", typeText: "string" })] : []),
    ]);
    const inner = name === "job" && random.chance(0.15) ? [this.scope("step", level)] : [];
    const inputs = asksScope ? [this.conditionInput("s")] : [];
    const included = shared && random.chance(0.3) ? [shared] : [];
    return this.entry("scope", {
      name,
      roots: this.roots(level),
      entries: [...inputs, ...included, ...this.grouped(entries, level, own.length > 0 ? 0.3 : 0), ...inner],
    });
  }

  conditionInput(name) {
    return this.entry("line", { text: `input<boolean>("${name}")`, isFor: name });
  }

  /** What the conditions need. `isF` asks a provider, which may be async or decorated, and gives what `f` says. */
  conditionEntries(on) {
    if (on !== "f") return [this.conditionInput(on)];
    const text = this.random.pick([
      "singleton(readFlags).eager()",
      `singleton(${this.isAsync ? "loadFlags" : "readFlags"})`,
      "singleton(readOpposite), decorate(opposite)",
    ]);
    return [this.conditionInput(on), this.entry("line", { text, isFor: on })];
  }

  spreadObject(level) {
    const spread = (fields) => this.entry("provider", { spread: true, ...fields });
    if (this.amounts.Store === "none" && this.random.chance(0.3)) {
      this.amounts.Store = "one";
      return spread({ marker: "input", source: "kit", typeText: "Kit" });
    }
    level.hasUrl = true;
    return this.random.chance(0.5)
      ? this.perhaps(level, spread({ marker: "value", source: "settings" }))
      : spread({ marker: "input", source: "settings", typeText: "Settings" });
  }

  /** Every spec has a `when`, a plain group, and a `discover` or a spread, so that each law has something to say. */
  spec() {
    const { random, amounts } = this;
    const level = { conditions: this.conditions, lifetimes: { singleton: 6, transient: this.isAsync ? 0 : 1 } };
    if (random.chance(0.2)) amounts.Step = "many";
    const listed = types.filter((type) => amounts[type] !== "none");
    const hasList = amounts.Step === "many" || Object.values(amounts).includes("spread");
    const entries = [
      ...(!hasList || random.chance(0.1) ? [this.spreadObject(level)] : random.chance(0.3) ? [this.url()] : []),
      ...listed.flatMap((type) => this.providers(type, level)),
      ...times(Number(random.weighted({ 0: 4, 1: 5, 2: 1 })), () => this.hook(level)).flat(),
    ];
    level.hasQuote = random.chance(0.06);
    if (level.hasQuote)
      entries.push(
        this.perhaps(level, this.entry("provider", { marker: "inject", source: "quote", typeText: "Quote" })),
      );
    const job = () => this.provider("Job", level.lifetimes);
    if (!entriesIn(entries).some(({ kind }) => kind === "when"))
      entries.push(this.when(level, [job()]), ...this.hook(level));
    else if (random.chance(0.2)) entries.push(this.perhaps(level, job()));
    const arranged = this.grouped(this.grouped(random.shuffled(entries), level, 1), level, 0.2);
    const isShareable = ({ kind, marker }) => kind === "group" || (kind === "provider" && marker !== "input");
    const shared = arranged.find((entry) => entry.kind === "group" && entriesIn([entry]).every(isShareable));
    if (random.chance(0.25)) arranged.splice(random.below(arranged.length + 1), 0, this.scope("job", level, shared));
    if (random.chance(0.1))
      arranged.push(this.entry("line", { text: `autowire("${random.pick(["singleton", "transient"])}")` }));
    return {
      roots: this.roots(level),
      entries: [...this.conditions.flatMap((on) => this.conditionEntries(on)), ...arranged],
    };
  }
}
