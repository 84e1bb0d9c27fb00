// What the apps of Inversify, tsyringe and awilix have in common: services that need earlier ones, and their files.
// Nothing here or in the generators knows what a container will make of an app. Only running it tells.
import { menderOf } from "../mending/registries.mjs";

export const indent = (lines) => lines.map((line) => `  ${line}`);
export const block = (head, lines, tail = "}") => [`${head} {`, ...indent(lines), tail];

export class Sketch {
  /** Each has a `token` and a `type`, as code. */
  services = [];
  /** The lines of the two files of classes. `upper` imports `lower`. */
  lines = { lower: [], upper: [] };
  /** The tests that are made of each variable of the environment. */
  conditions = new Map();
  #file = "lower";
  #exported = { lower: [], upper: [] };
  #types = new Set();
  #table = [];
  /** The code of each token, by its name. */
  #tokens = new Map();

  /** `fault` is the name of one to plant, if any. */
  constructor(chance, fault) {
    this.chance = chance;
    this.fault = fault;
    this.size = chance.between(2, 6);
    this.#faulty = chance.apart("fault").between(1, this.size);
  }

  #faulty;

  /** Whether this fault is to be planted in the service that is being drawn. The root comes last. */
  plants(fault) {
    return this.fault === fault && this.services.length === this.#faulty;
  }

  /** The classes from here on go into the second file. */
  turnFile() {
    this.#file = "upper";
  }

  get isUpper() {
    return this.#file === "upper";
  }

  declare(name, lines, { isType = false } = {}) {
    this.lines[this.#file].push(...lines);
    this.#exported[this.#file].push(name);
    if (isType) this.#types.add(name);
  }

  /** A token that is no class, in one of the ways in which apps write them. */
  token(name) {
    this.#tokens.set(name, this.#written(name));
    return this.#tokens.get(name);
  }

  #written(name) {
    const value = this.chance.pick([`"${name}"`, `Symbol("${name}")`, `Symbol.for("${name}")`]);
    const form = this.chance.weighted({ inline: value.startsWith("Symbol(") ? 0 : 2, constant: 2, table: 2 });
    if (form === "inline") return value;
    if (form === "table") return (this.#table.push(`${name}: ${value}`), `TYPES.${name}`);
    this.declare(name.toUpperCase(), [`export const ${name.toUpperCase()} = ${value};`]);
    return name.toUpperCase();
  }

  /** The next service, with an interface as its type or a class that its implementations extend. */
  service({ isClass }) {
    const number = this.services.length;
    if (number >= this.size / 2) this.turnFile();
    const type = `${isClass ? "S" : "I"}${number}`;
    if (!isClass) this.declare(type, [`export interface ${type} { is${number}: true }`], { isType: true });
    return {
      number,
      type,
      isClass,
      isLower: !this.isUpper,
      token: isClass ? type : this.token(`T${number}`),
      letters: 0,
    };
  }

  /** The name of one more implementation. */
  nameFor(service) {
    return `${"ABCDEFGHJKLMN"[service.letters++]}${service.number}`;
  }

  /** Some of the services so far. The latest are the likeliest, so that most are reached. */
  earlier(most = 2) {
    const count = Math.min(this.services.length, this.chance.between(0, most + 1), most);
    return Array.from({ length: count }, () => this.chance.pick(this.services.slice(-this.chance.pick([1, 2, 9]))));
  }

  condition() {
    const name = this.chance.pick(["X", "X", "Y"]);
    const test = this.chance.pick([`process.env.${name}`, `process.env.${name} === "on"`, `!process.env.${name}`]);
    this.conditions.set(name, [...(this.conditions.get(name) ?? []), test]);
    return test;
  }

  /**
   * `library` is what each file starts with, and `asTypes` are the classes that the second file imports as types.
   * `mending` is what a fix in words takes to know of the library.
   */
  app({ library, wiring, main, asTypes = [], mending }) {
    const importOf = (file, lines, types = []) => {
      const text = lines.join("\n");
      const names = [...this.#exported[file], ...(file === "lower" ? ["TYPES"] : [])];
      const used = names.filter((name) => new RegExp(`\\b${name}\\b`).test(text));
      const written = used.map((name) => (this.#types.has(name) || types.includes(name) ? `type ${name}` : name));
      return used.length > 0 ? [`import { ${written.join(", ")} } from "./${file}";`] : [];
    };
    const both = (lines) => [...importOf("lower", lines), ...importOf("upper", lines)];
    const { lower, upper } = this.lines;
    const table = this.#table.length > 0 ? [`export const TYPES = { ${this.#table.join(", ")} };`] : [];
    const files = {
      "lower.ts": [...library(lower), ...table, ...lower, "export {};"],
      "upper.ts": [...library(upper), ...importOf("lower", upper, asTypes), ...upper, "export {};"],
      "main.ts": [
        ...library([...wiring, ...main]),
        'import "./lower";',
        'import "./upper";',
        ...both([...wiring, ...main, ...(this.fault ? this.services.map(({ token }) => token) : [])]),
        "// The set-up",
        ...wiring,
        ...main,
      ],
    };
    const mend = menderOf({
      ...mending,
      codeOf: (label) => this.#tokens.get(label) ?? (/^[A-Z]\d$/.test(label) ? label : `"${label}"`),
    });
    const environments = [...this.conditions].reduce(
      (all, [name, tests]) => {
        // Only an app that has both kinds of test can tell a third value from these two.
        const values = new Set(tests.map((test) => test.includes("==="))).size > 1 ? ["on", "off"] : ["on"];
        return all.flatMap((env) => [env, ...values.map((value) => ({ ...env, [name]: value }))]);
      },
      [{}],
    );
    const texts = Object.entries(files).map(([name, lines]) => [name, `${lines.join("\n")}\n`]);
    return { files: { ...Object.fromEntries(texts) }, environments, mend };
  }
}

/** The lines that import those of a package's names that some code uses. */
export function importer(from, names, before = []) {
  return (lines) => {
    const text = lines.join("\n");
    const used = names.filter((name) => new RegExp(`(?<![.\\w])${name.replace("type ", "")}\\b`).test(text));
    return [...before, ...(used.length > 0 ? [`import { ${used.join(", ")} } from "${from}";`] : [])];
  };
}

/** Registrations in one of the shapes of control flow that apps have. `draw` gives the lines of one registration. */
export function underConditions(sketch, draw, { replace, guard }) {
  const { chance } = sketch;
  switch (chance.weighted({ plain: 12, either: 2, replaced: 1.5, sometimesReplaced: 1.5, guarded: guard && 1 })) {
    case "either":
      return [...block(`if (${sketch.condition()})`, draw(), "} else {"), ...indent(draw()), "}"];
    case "replaced":
      return [...draw(), ...replace()];
    case "sometimesReplaced":
      return [...draw(), ...block(`if (${sketch.condition()})`, replace())];
    case "guarded":
      return [...(chance.is(0.5) ? draw() : []), ...block(`if (!${guard})`, draw())];
    default:
      return draw();
  }
}

/** The type and the text of a constant for the service. */
export function drawValue(chance, { number }) {
  return chance.pick([
    ["string", `"v${number}"`],
    ["number", `${number}`],
    ["{ n: number }", `{ n: ${number} }`],
  ]);
}
