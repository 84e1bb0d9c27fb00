import { decorate, exposing, group, lowered, provider, rows, scope, singleton, when } from "./plain-specs";

const discovered = (declaration) => singleton(declaration, { discovered: "unless listed" });
const range = (length) => Array.from({ length }, (_, index) => index);
const identities = (levels, label) =>
  new Set(levels.providers.filter((row) => row.provider.source.label === label).map(({ identity }) => identity)).size;

describe("including", () => {
  test("a group counts once in a level, and again only on sides that have not had it", () => {
    const shared = group(singleton("A"));
    expect(rows(lowered([], [shared, singleton("B"), shared, when("x", [shared])]))).toEqual(["A", "B"]);
    expect(rows(lowered([], [when("x", [shared]), singleton("B"), shared]))).toEqual(["A when x", "B", "A"]);
  });

  test("one function is one condition, so a side that contradicts an outer one is dropped", () => {
    const levels = lowered([], [when("x", [when("x", [singleton("A")], [singleton("B")])])]);
    expect([rows(levels), levels.conditions.length]).toEqual([["A when x"], 1]);
  });

  test("an exposing group is one level, however many whens include it", () => {
    const mail = exposing("Mail", ["Mailer"], singleton("Smtp: Mailer"));
    const levels = lowered([], [when("x", [mail]), when("y", [mail])]);
    expect([levels.all.length, identities(levels, "Smtp")]).toEqual([2, 1]);
  });
});

describe("discovering", () => {
  test("a discovered class gives way only where it is listed", () => {
    const levels = lowered([], [discovered("A"), when("x", [singleton("A", { eager: true })])]);
    expect(rows(levels)).toEqual(["A when !x", "A eager when x"]);
  });

  test("the when of an inner scope is decided too late to ask", () => {
    const levels = lowered([], [discovered("A"), scope("job", when("x", [singleton("A")]))]);
    expect(rows(levels)).toEqual(["A in job when x"]);
  });

  test("a decorator is never discovered, not even one that an override replaces", () => {
    const entries = [discovered("Retry: Mailer"), when("x", [decorate("Retry: Mailer")])];
    expect(rows(lowered([], entries, [decorate("Once: Retry Mailer")]))).toEqual(["Once when x"]);
  });
});

describe("overriding", () => {
  test("the provider that shares more types wins, on the sides that have it", () => {
    const entries = [when("x", [singleton("Smtp: Mailer Job")]), singleton("Sweeper: Job")];
    expect(rows(lowered(["Mailer", "Job"], entries, [singleton("Fake: Mailer Job")]))).toEqual([
      "Smtp but Mailer+Job when x",
      "Fake when x",
      "Sweeper when x",
      "Sweeper but Job when !x",
      "Fake when !x",
    ]);
  });

  test("a type counts only on the sides where something asks for it", () => {
    const entries = [singleton("Pool: Closable"), when("x", [singleton("Closer", { needs: { it: "Closable" } })])];
    expect(rows(lowered([], entries, [singleton("Fake: Closable")]))).toEqual([
      "Pool but Closable when x",
      "Pool when !x",
      "Fake when x",
      "Closer when x",
    ]);
  });

  test("what is replaced in part hands its eagerness on", () => {
    const levels = lowered(["Mailer"], [singleton("Smtp: Mailer", { eager: true })], [singleton("Fake: Mailer")]);
    expect(rows(levels)).toEqual(["Smtp but Mailer", "Fake eager"]);
  });

  test("each level is a place of its own, and so is a class that is listed twice", () => {
    const count = (...entries) => identities(lowered(["Store"], entries, [singleton("Spy: Db Store")]), "Spy");
    const shared = group(singleton("Db: Store"));
    expect(count(singleton("Db: Store"), scope("job", singleton("Db: Store")))).toBe(2);
    expect(count(singleton("Db: Store"), singleton("Db: Store"))).toBe(2);
    expect(count(shared, scope("job", shared))).toBe(1);
    expect(count(singleton("Disk: Store"), singleton("Tape: Store"))).toBe(1);
  });

  test("a successor keeps the bindings of its place, unless it has its own", () => {
    const needs = { primary: "Url", replica: "Url" };
    const db = singleton("Db", { needs, bindings: { primary: provider("Main: Url"), replica: provider("Copy: Url") } });
    const [spy] = lowered(
      [],
      [db],
      [singleton("Spy: Db", { needs, bindings: { replica: provider("Own: Url") } })],
    ).providers;
    const bound = [...spy.provider.bindings].map(([name, binding]) => `${name} ${binding.provider.source.label}`);
    expect(bound).toEqual(["primary Main", "replica Own"]);
  });

  test("a binding finds the successor of its private provider first", () => {
    const smtp = provider("Smtp: Mailer");
    const signup = singleton("Signup", { needs: { mailer: "Mailer" }, bindings: { mailer: smtp } });
    const levels = lowered([], [signup], [singleton("Fake: Mailer")]);
    expect(levels.boundBy(smtp.id).map((row) => row.provider.source.label)).toEqual(["Fake", "Smtp"]);
  });

  test("an exposing group shows the successor of what it exposed", () => {
    const entries = [exposing("Mail", ["Mailer"], singleton("Smtp: Mailer"))];
    expect(rows(lowered(["Mailer"], entries, [singleton("Spy: Smtp Mailer")]))).toEqual([
      "Spy as Mailer",
      "Spy in Mail",
    ]);
  });
});

describe("size", () => {
  test("an override of members in whens of their own gives two rows for each", () => {
    const entries = range(60).map((index) => when(`x${index}`, [singleton(`Check${index}: Check`)]));
    const levels = lowered(["Check"], entries, [singleton("Fake: Check")]);
    expect([levels.faults, levels.providers.length, identities(levels, "Fake")]).toEqual([[], 120, 1]);
  });

  test("overrides that replace each other in turn give a row each", () => {
    const overrides = range(20).map((index) => [when(`x${index}`, [singleton("Db")])]);
    const levels = lowered([], [singleton("Db")], ...overrides);
    expect([levels.faults, levels.providers.length]).toEqual([[], 21]);
  });
});
