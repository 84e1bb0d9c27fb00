// The classes, functions and values that the specs of one batch list. They have few types, so that entries collide.
import { times } from "./random.mjs";

/** A part needs only the types before its own, unless it asks through a thunk. A `Task` is always asked for so. */
export const types = ["Db", "Store", "Step", "Repo", "Mailer", "Task", "Desk"];

export const spelled = (type) => (type === "Repo" ? "Repo<User>" : type);
export const lower = (name) => name[0].toLowerCase() + name.slice(1);
export const providerName = (type) => `main${type}`;
export const collectionName = (type) => `picked${type}s`;

/** The ways to ask. `wants` is how many providers the need can take. */
const shapes = {
  one: { wants: "one", name: lower, text: (t) => t },
  alias: { wants: "one", name: lower, text: (_, type) => `${type}Alias` },
  member: { wants: "one", name: lower, text: (_, type) => `{ ${lower(type)}: ${spelled(type)} }`, isUnbound: true },
  byName: { wants: "one", name: providerName, text: (t) => t },
  optional: { wants: "maybe", name: lower, text: (t) => `${t} | undefined` },
  optionalByName: { wants: "maybe", name: providerName, text: (t) => `${t} | undefined` },
  thunk: { wants: "one", name: (type) => `get${type}`, text: (t) => `() => ${t}`, isSync: true },
  promise: { wants: "one", name: (type) => `later${type}`, text: (t) => `Promise<${t}>` },
  load: { wants: "one", name: (type) => `load${type}`, text: (t) => `() => Promise<${t}>` },
  array: { wants: "many", name: (type) => `${lower(type)}s`, text: (t) => `${t}[]` },
  set: { wants: "many", name: (type) => `${lower(type)}s`, text: (t) => `ReadonlySet<${t}>` },
  list: { wants: "many", name: (type) => `${lower(type)}s`, text: (_, type) => `${type}List` },
  picked: { wants: "many", name: collectionName, text: (t) => `readonly ${t}[]` },
  record: { wants: "keyed", name: (type) => `${lower(type)}Map`, text: (t) => `Record<string, ${t}>` },
  map: { wants: "keyed", name: (type) => `${lower(type)}Map`, text: (t) => `ReadonlyMap<string, ${t}>` },
  loads: { wants: "functions", name: (type) => `load${type}s`, text: (t) => `(() => Promise<${t}>)[]` },
};

export function needOf(type, shape) {
  const { name, text, ...traits } = shapes[shape];
  return { ...traits, type, shape, name: name(type), text: text(spelled(type), type) };
}

export function drawNeed(random, type) {
  if (type === "Task") return needOf(type, random.pick(["load", "loads"]));
  const single = {
    one: 6,
    alias: 1,
    member: 1,
    byName: 2,
    optional: 5,
    optionalByName: 2,
    thunk: 2,
    promise: 1,
    load: 2,
  };
  const several = { array: 5, set: 1, list: 1, picked: 3, record: 1, map: 1, loads: 1 };
  return needOf(type, random.weighted({ ...single, ...(type === "Db" ? {} : several) }));
}

const url = { name: "url", text: "string | undefined" };
export const otherNeeds = {
  url,
  clock: { name: "clock", text: "Clock" },
  getClock: { name: "getClock", text: "() => Clock" },
  helper: { name: "helper", text: "Helper", after: "Store" },
  ticket: { name: "newTicket", text: "(id: string) => Ticket", after: "Store", isSync: true },
  orders: { ...needOf("Repo", "optional"), name: "orders", text: "Repo<Order> | undefined", after: "Repo" },
};

function drawNeeds(random, type, count) {
  const before = types.slice(0, types.indexOf(type));
  const others = Object.values(otherNeeds).filter(({ after }) => !after || before.includes(after));
  const needs = times(count, () => {
    if (random.chance(0.05)) return needOf(random.pick(types), "load");
    return random.chance(0.25) || before.length === 0 ? random.pick(others) : drawNeed(random, random.pick(before));
  });
  return needs.filter(({ name }, index) => needs.findIndex((need) => need.name === name) === index);
}

const drawRelease = (random) => random.weighted({ none: 6, dispose: 3, symbol: 1, async: 1 });

function drawSources(random, type) {
  const count = type === "Db" ? 1 : type === "Step" ? 4 : 9;
  const classes = times(count, (index) => ({
    name: type === "Db" ? type : `${type}${index}`,
    form: "class",
    serves: [
      type,
      ...(type !== "Task" && random.chance(0.35) ? ["Job"] : []),
      ...((type === "Mailer" && index === 8) || (type === "Db" && random.chance(0.3)) ? ["Store"] : []),
    ],
    // A `discover` takes every step, so each of them has to fit any spec.
    needs:
      type === "Db"
        ? [url]
        : type === "Step"
          ? [[], [otherNeeds.clock], [needOf("Store", "array")], [url]][index]
          : drawNeeds(random, type, index < 2 ? 0 : 1 + random.below(type === "Desk" ? 3 : 2)),
    release: drawRelease(random),
    isOpen: type === "Repo" && index % 2 === 1,
    file: { Db: "own", Step: `steps/${index < 2 ? "b" : "a"}`, Task: "tasks" }[type] ?? "parts",
  }));
  const functions = ["function", "function", "async", "generator", "asyncGenerator"].map((form, index) => ({
    name: `make${type}${index}`,
    form,
    serves: [type],
    needs: drawNeeds(random, type, random.below(2)),
    file: type === "Task" ? "tasks" : "parts",
  }));
  const values = times(2, (index) => ({ name: `${lower(type)}${index}`, form: "value", serves: [type], needs: [] }));
  const handsOn = { name: `first${type}`, form: "first", serves: [type], needs: [needOf(type, "picked")] };
  return [...classes, ...functions, ...values, ...(type === "Store" ? [handsOn] : [])];
}

function drawDecorators(random, type) {
  const inner = { name: "inner", text: spelled(type) };
  const needs = () => [inner, ...drawNeeds(random, type, random.below(2))];
  const common = { serves: [type], role: "decorator" };
  // `discover<Step>()` would find a class that wraps a step, wherever that is not listed as a decorator.
  const form = type === "Step" ? "function" : "class";
  return [
    { ...common, name: `Wrap${type}0`, form, needs: [inner], release: "none", isOpen: type === "Repo" },
    { ...common, name: `Wrap${type}1`, form, needs: needs(), release: drawRelease(random) },
    { ...common, name: `wrap${type}2`, form: random.pick(["function", "async"]), needs: needs() },
  ];
}

/** What only overrides and tests put in. A test file's classes are neither discovered nor auto-wired. */
function drawFakes(random, type) {
  const common = { role: "fake", file: "test/fakes", form: "class", serves: [type], needs: [], release: "none" };
  const value = { ...common, name: `fake${type}`, form: "value" };
  if (type === "Db") return [value];
  return [
    value,
    { ...common, name: `Fake${type}0`, release: drawRelease(random) },
    { ...common, name: `Fake${type}1`, needs: drawNeeds(random, type, 1) },
    ...(type === "Task" ? [] : [{ ...common, name: `Fake${type}2`, serves: [type, "Job"], release: "symbol" }]),
    { ...common, name: `makeFake${type}`, form: random.pick(["function", "async"]), needs: [url] },
  ];
}

function drawHooks(random) {
  return ["start", "stop"].flatMap((phase) =>
    ["Job", "Job", "Job", "Db", "Store", "Mailer", "Step", undefined].map((type, index) => ({
      name: `${phase}${type ?? "All"}${index}`,
      role: "hook",
      phase,
      form: random.chance(0.2) ? "asyncHook" : "hook",
      serves: [],
      type,
      needs: type ? [{ name: "it", text: type }, ...(index === 2 ? [needOf("Store", "array")] : [])] : [],
    })),
  );
}

/** Each part by its name. A part's `type` is the first that it serves, or the one that it is a hook for. */
export function drawParts(random) {
  const interfaces = types.filter((type) => type !== "Db");
  const listed = [
    ...types.flatMap((type) => drawSources(random, type)),
    ...times(2, (index) => ({
      name: `Job${index}`,
      form: "class",
      serves: ["Job"],
      needs: drawNeeds(random, "Step", index),
    })),
    ...interfaces.flatMap((type) => drawDecorators(random, type)),
  ];
  const spies = listed
    .filter(({ form }) => form === "class")
    .map((part) => ({ ...part, name: `Spy${part.name}`, parent: part.name, role: "spy", file: "test/fakes" }));
  const all = [...listed, ...spies, ...types.flatMap((type) => drawFakes(random, type)), ...drawHooks(random)];
  // Whatever gives a `Db` serves what that class implements.
  const servedBy = ({ serves }) => (serves[0] === "Db" ? listed[0].serves : serves);
  const complete = (part) => ({ role: "source", file: "parts", type: part.serves[0], ...part, serves: servedBy(part) });
  return {
    byName: new Map(all.map((part) => [part.name, complete(part)])),
    all: all.map(complete),
    /** The interface that has a `dispose` of its own. */
    disposable: random.pick(["Store", "Store", "Mailer", "Desk"]),
  };
}
