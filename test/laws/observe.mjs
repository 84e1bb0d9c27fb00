// Runs a container, and describes what it did in lines that are equal for two containers that are the same.
import { entriesIn } from "./entries.mjs";
import { withChosenSides } from "./simpler.mjs";

/** The name of each object that a part made, and what it got. */
const records = new WeakMap();
/** The instances of the run that is under way, and what was called for each. */
let run;

class Made {
  dispose() {
    probe.saw(this, "dispose");
  }
}

function record(instance, name, got, isGiven = false) {
  records.set(instance, { name, got, isGiven });
  if (!isGiven) run.instances.push(instance);
  return instance;
}

/** What the parts import. */
export const probe = {
  made: (instance, got) => void record(instance, instance.constructor.name, got),
  make: (name, got) => record(new Made(), name, got),
  given: (name) => record(new Made(), name, [], true),
  nameOf: (instance) => records.get(instance).name,
  /** A decorator is told the name of the class or function that has built what it wraps. */
  expectName(inner, name) {
    const made = records.get(innermost(inner));
    if (name && !made.isGiven && !name.startsWith("first") && name !== made.name)
      run.faults.push(`${made.name} is called ${name}`);
  },
  saw: (instance, event, got = []) => void run.events.push({ instance, event, got }),
};

/** Thunks may lead to each other without end, so they are followed only this deep. */
const thunkDepth = 2;

class Walk {
  numbers = new Map();
  lines = [];

  /** `exported` gives a part by its name. */
  constructor(exported) {
    this.exported = exported;
  }

  async show(value, depth) {
    if (typeof value === "function") {
      if (depth === thunkDepth) return "a function";
      const call = () => this.attempt(() => value("argument"), depth + 1);
      return `calls(${await call()}, ${await call()})`;
    }
    if (typeof value !== "object" || value === null) return String(value);
    if (value instanceof Promise) return `promise(${await this.show(await value, depth)})`;
    if (!records.has(value)) {
      const members =
        value instanceof Map || value instanceof Set
          ? [...value]
          : Array.isArray(value)
            ? value
            : Object.entries(value);
      return `[${await this.showAll(members, depth)}]`;
    }
    if (!this.numbers.has(value)) {
      const { name, got } = records.get(value);
      this.numbers.set(value, `${name}#${this.numbers.size}`);
      if (got.length > 0) this.lines.push(`${this.numbers.get(value)} got ${await this.showAll(got, depth)}`);
    }
    return this.numbers.get(value);
  }

  async showAll(values, depth) {
    const shown = [];
    for (const value of values) shown.push(await this.show(value, depth));
    return shown.join(", ");
  }

  async attempt(get, depth) {
    try {
      return await this.show(get(), depth);
    } catch (error) {
      return thrown(error);
    }
  }

  /** Reads each root twice and opens each scope twice, which shows what is shared. One of the two is left open. */
  async visit(owner, { roots, entries }, path, inputs) {
    for (const { name } of roots) {
      const read = () => this.attempt(() => owner[name], 0);
      this.lines.push(`${path}.${name} = ${await read()}, then ${await read()}`);
    }
    const own = entries.filter(({ kind }) => kind !== "scope");
    const resolvable = entriesIn(withChosenSides(own, inputs)).flatMap((entry) =>
      entry.resolvable ? entry.source : [],
    );
    for (const name of [...new Set(resolvable)].sort()) {
      const resolved = await this.attempt(() => owner.resolve(this.exported(name)), 0);
      this.lines.push(`${path}.resolve(${name}) = ${resolved}`);
    }
    for (const scope of entries.filter(({ kind }) => kind === "scope")) {
      for (const number of [1, 2]) {
        const opened = await owner[`create${scope.name[0].toUpperCase()}${scope.name.slice(1)}Scope`](inputs);
        await this.visit(opened, scope, `${path}.${scope.name}${number}`, inputs);
        if (number === 1) await opened.dispose();
      }
    }
  }

  /** An instance that no root leads to has no number, and is told by what it got. */
  outline(value) {
    if (this.numbers.has(value)) return this.numbers.get(value);
    if (typeof value === "function" || value instanceof Promise) return "later";
    if (typeof value !== "object" || value === null) return String(value);
    const { name, got } = records.get(value) ?? {
      name: "",
      got: Symbol.iterator in value ? [...value] : Object.entries(value),
    };
    return `${name}(${got.map((each) => this.outline(each)).join(", ")})`;
  }
}

/** An error of di-gen's own is a result like any other. Its wording is not. */
function thrown(error) {
  if (!/^(DI|Scope|Unresolvable|CircularDependency)Error$/.test(error?.name)) run.faults.push(`it throws ${error}`);
  run.errors.push(error);
  return `throws ${error?.name}`;
}

function innermost(instance) {
  const { name, got } = records.get(instance) ?? {};
  return /^(Spy)?(wrap|traced)/i.test(name) && records.has(got[0]) ? innermost(got[0]) : instance;
}

/** Hooks go by instance, whatever wraps it. A wrapper has its own disposer. */
function checkOnce() {
  const seen = new Map();
  for (const { instance, event } of run.events) {
    const isHook = /^(start|stop)/.test(event);
    // A `.disposeWith` runs on whatever its provider gives.
    if (event.startsWith("close")) continue;
    const subject = isHook ? innermost(instance) : instance;
    const { name, isGiven } = records.get(subject) ?? { name: "the container" };
    const events = seen.get(subject) ?? new Set();
    if (events.has(event)) run.faults.push(`${event} is called twice for ${name}`);
    if (isGiven && !isHook) run.faults.push(`${name} is disposed, though the container did not build it`);
    seen.set(subject, events.add(event));
  }
}

async function play(create, spec, args, walk) {
  try {
    const app = await create(...args);
    await walk.visit(app, spec, "app", args[0]);
    await app.dispose?.();
  } catch (error) {
    walk.lines.push(thrown(error));
  }
}

/** `reached` is all that the roots lead to, and `aside` what else was built or called. `faults` are wrong in any spec. */
export async function observe({ create, spec }, args, exported) {
  run = { instances: [], events: [], faults: [], errors: [] };
  const walk = new Walk(exported);
  let timer;
  const hung = new Promise((resolve) => (timer = setTimeout(() => resolve(run.faults.push("it never ends")), 20_000)));
  await Promise.race([play(create, spec, args, walk), hung]);
  clearTimeout(timer);
  checkOnce();
  const [reached, aside] = [[], []];
  for (const instance of run.instances)
    if (!walk.numbers.has(instance)) aside.push(`${walk.outline(instance)} is built`);
  for (const { instance, event, got } of run.events)
    (walk.numbers.has(instance) ? reached : aside).push(
      `${event}(${[instance, ...got].map((each) => walk.outline(each)).join(", ")})`,
    );
  return {
    reached: [...walk.lines, ...reached.sort()],
    aside: aside.filter((line) => !line.includes("Stranger")).sort(),
    faults: run.faults,
    errors: run.errors,
  };
}
