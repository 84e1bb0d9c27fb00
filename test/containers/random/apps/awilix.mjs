// Random apps for awilix.
import { block, importer, Sketch, underConditions, drawValue } from "./sketch.mjs";

export const faults = ["unregistered", "misspelt", "cycle", "inScopeOnly", "leak", "wrongMode"];

const names = "aliasTo asClass asFunction asValue createContainer InjectionMode Lifetime RESOLVER".split(" ");

export function draw(chance, { fault }) {
  return new App(chance, fault).draw();
}

class App {
  ofScope = [];
  extra = [];

  constructor(chance, fault) {
    this.chance = chance;
    this.sketch = new Sketch(chance, fault);
    this.isClassic = chance.is(0.3);
    this.isStrict = fault === "leak" || chance.is(0.15);
    this.scope = fault === "inScopeOnly" ? "once" : chance.weighted({ none: 6, once: 1, perRequest: 3 });
  }

  draw() {
    const { chance, sketch } = this;
    const options = [
      ...(this.isClassic ? [`injectionMode: ${chance.pick(['"CLASSIC"', "InjectionMode.CLASSIC"])}`] : []),
      ...(this.isStrict ? ["strict: true"] : []),
    ];
    const wiring = [`const c = createContainer(${options.length > 0 ? `{ ${options.join(", ")} }` : ""});`];
    while (sketch.services.length < sketch.size) wiring.push(...this.arranged(this.service()), ...this.extra.splice(0));
    sketch.turnFile();
    for (const name of this.scope === "none" ? ["top"] : ["top", "inner"]) {
      const needs = [
        ...new Set([sketch.services.at(-1), ...sketch.earlier(3), ...sketch.services.filter(() => chance.is(0.4))]),
      ];
      if (name === "inner" && this.scope === "perRequest") needs.push({ key: "user", type: "string", span: 1 });
      const root = { key: name, span: name === "inner" ? 1 : 2 };
      wiring.push(`c.register({ ${name}: ${this.built(root, name === "top" ? "Top" : "Inner", needs)} });`);
    }
    const fetch = (from, name) =>
      `${name}: ${chance.is(0.5) ? `${from}.resolve("${name}")` : `${from}.cradle.${name}`}`;
    const visits = [`{ ${fetch("c", "top")} }`];
    // One visit is one scope, so a second is made only where the container would not share more than that.
    if (!this.hasScoped) visits.push(visits[0]);
    const make = "const scope = c.createScope();";
    if (this.scope === "once") {
      wiring.push(make, ...this.ofScope);
      visits.splice(chance.between(0, 1), 0, `{ ${fetch("scope", "inner")} }`);
    } else if (this.scope === "perRequest") {
      const body = [
        make,
        "scope.register({ user: asValue(user) });",
        ...this.ofScope,
        `return { ${fetch("scope", "inner")} };`,
      ];
      wiring.push(...block("function serve(user: string)", body));
      visits.push("...users.map((user) => serve(user))");
    }
    const main = [`export const start = (users: string[]) => [${visits.join(", ")}];`];
    return sketch.app({
      library: importer(
        "awilix",
        [...names.filter((name) => name !== "asValue"), "type AwilixContainer"],
        ['import { asValue } from "awilix";'],
      ),
      wiring,
      main,
      mending: { from: "awilix", register: (token) => `c.register(${token}, asValue({}));` },
    });
  }

  arranged(lines) {
    const number = this.sketch.services.length;
    if (lines.length === 0 || this.chance.is(0.85)) return lines;
    return [...block(`function add${number}(c: AwilixContainer)`, lines), `add${number}(c);`];
  }

  service() {
    const { chance, sketch } = this;
    const service = sketch.service({ isClass: false });
    Object.assign(service, { key: `s${service.number}`, span: 2 });
    const kind = chance.weighted({ one: 10, value: 1.5, alias: sketch.services.length > 0 && 1, absent: 0.7 });
    const lines = this[kind](service);
    if (this.scope !== "none" && kind === "one" && chance.is(0.3))
      this.ofScope.push(...this.registration({ ...service, span: 1, letters: 8 }, "scope"));
    const [isLeftOut, isMisspelt, isMoved] = ["unregistered", "misspelt", "inScopeOnly"].map((each) =>
      sketch.plants(each),
    );
    sketch.services.push(service);
    if (isMoved) this.ofScope.push(...lines.map((line) => line.replace(/\bc\./g, "scope.")));
    return isLeftOut || isMoved
      ? []
      : isMisspelt
        ? lines.map((line) => line.replace(service.key, `${service.key}x`))
        : lines;
  }

  one(service) {
    const draw = () => this.registration(service);
    return underConditions(this.sketch, draw, { replace: draw, guard: `c.hasRegistration("${service.key}")` });
  }

  value(service) {
    const [type, text] = drawValue(this.chance, service);
    service.type = type;
    return [`c.register({ ${service.key}: asValue(${text}) });`];
  }

  alias(service) {
    const { key, type, span, isAbsent } = this.chance.pick(this.sketch.services);
    Object.assign(service, { type, span });
    return isAbsent ? this.value(service) : [`c.register({ ${service.key}: aliasTo("${key}") });`];
  }

  /** Only a default value in classic mode lets a name be absent. */
  absent(service) {
    service.isAbsent = true;
    return this.chance.is(0.4) ? block(`if (${this.sketch.condition()})`, this.registration(service)) : [];
  }

  registration(service, on = "c") {
    const { chance, sketch } = this;
    const resolver = () => this.built(service, sketch.nameFor(service), sketch.earlier());
    const chosen = chance.is(0.08) ? `${sketch.condition()} ? ${resolver()} : ${resolver()}` : resolver();
    const { key } = service;
    return [
      `${on}.register(${chance.pick([`{ ${key}: ${chosen} }`, `{ ${key}: ${chosen} }`, `"${key}", ${chosen}`, `{ ...{ ["${key}"]: ${chosen} } }`])});`,
    ];
  }

  /** A service's `span` is the longest that it should live: 0 for one use, 1 for a scope, 2 for the app. */
  lifetime(service, needs) {
    const { chance, sketch } = this;
    const isCareful = !sketch.plants("leak") && (this.isStrict || chance.is(0.95));
    const limit = Math.min(service.span, ...needs.map(({ span }) => (this.isStrict ? span : span || 2)));
    const name = sketch.plants("leak")
      ? "SINGLETON"
      : chance.weighted({
          TRANSIENT: 4,
          SCOPED: (!isCareful || limit >= 1) && 1.2,
          SINGLETON: (!isCareful || limit >= 2) && 4,
        });
    service.span = Math.min(
      limit,
      name === "TRANSIENT" && !this.isStrict ? 2 : ["TRANSIENT", "SCOPED", "SINGLETON"].indexOf(name),
    );
    this.hasScoped ||= name === "SCOPED";
    return name;
  }

  built(service, name, services) {
    const { chance, sketch } = this;
    if (sketch.plants("cycle") && !this.hasCircle) {
      this.hasCircle = true;
      sketch.declare("Back", [
        `export class Back { back; constructor({ ${service.key} }: { ${service.key}: object }) { this.back = ${service.key}; } }`,
      ]);
      this.extra.push("c.register({ back: asClass(Back).proxy() });");
      services = [...services, { key: "back", type: "object", span: 2 }];
    }
    const all = [...new Set(services)];
    const isClassic = all.some(({ isAbsent }) => isAbsent) || (chance.is(0.12) ? !this.isClassic : this.isClassic);
    const needs = all.toSorted((one, other) => Number(!!one.isAbsent) - Number(!!other.isAbsent));
    const lifetime = this.lifetime(service, needs);
    const form = chance.weighted({ class: 8, function: 2, inline: 2 });
    const place = chance.weighted({ method: 5, option: 2, setter: 1, own: form === "class" && 1 });
    const own = place === "own" ? [`static [RESOLVER] = { lifetime: Lifetime.${lifetime} };`] : [];
    const target =
      form === "class"
        ? this.declareClass(name, service, needs, isClassic, own)
        : this.factory(name, service, needs, isClassic, form);
    const local = needs.find(({ type }) => /^(string|number)$/.test(type));
    return [
      `${form === "class" ? "asClass" : "asFunction"}(${target}${place === "option" ? `, { lifetime: ${chance.pick([`"${lifetime}"`, `Lifetime.${lifetime}`])} }` : ""})`,
      place === "method"
        ? `.${lifetime.toLowerCase()}()`
        : place === "setter"
          ? `.setLifetime(Lifetime.${lifetime})`
          : "",
      (isClassic !== this.isClassic) !== sketch.plants("wrongMode") ? (this.isClassic ? ".proxy()" : ".classic()") : "",
      local && chance.is(0.4) ? `.inject(() => ({ ${local.key}: ${local.type === "string" ? '"local"' : 99} }))` : "",
    ].join("");
  }

  parameters(needs, prefix = "") {
    return needs
      .map(({ key, type, isAbsent }) => `${prefix}${key}: ${type}${isAbsent ? " | null = null" : ""}`)
      .join(", ");
  }

  declareClass(name, service, needs, isClassic, own = []) {
    const { chance, sketch } = this;
    const keys = needs.map(({ key }) => key);
    const shape = `{ ${needs.map(({ key, type }) => `${key}: ${type}`).join("; ")} }`;
    const fields = needs.map(({ key, type }) => `${key}: ${type};`);
    const taking = isClassic
      ? [`constructor(${this.parameters(needs, "readonly ")}) {}`]
      : chance.is(0.7)
        ? [
            ...fields,
            `constructor({ ${keys.join(", ")} }: ${shape}) { ${keys.map((key) => `this.${key} = ${key};`).join(" ")} }`,
          ]
        : [...fields, `constructor(deps: ${shape}) { ${keys.map((key) => `this.${key} = deps.${key};`).join(" ")} }`];
    const isMarked = service.number !== undefined;
    const members = [
      ...(isMarked ? [`is${service.number} = true as const;`] : []),
      ...(needs.length > 0 ? taking : []),
    ];
    const heritage = isMarked && chance.is(0.6) ? ` implements I${service.number}` : "";
    const lines = chance.is(0.9)
      ? block(`export class ${name}${heritage}`, [...own, ...members])
      : [
          ...block(`export class ${name}Base`, members),
          ...block(`export class ${name} extends ${name}Base${heritage}`, own),
        ];
    sketch.declare(name, lines);
    return name;
  }

  factory(name, service, needs, isClassic, form) {
    const { chance, sketch } = this;
    this.declareClass(name, service, needs, true);
    const keys = needs.map(({ key }) => key).join(", ");
    const shape = `{ ${needs.map(({ key, type }) => `${key}: ${type}`).join("; ")} }`;
    const [taken, given] =
      isClassic || needs.length === 0
        ? [this.parameters(needs), keys]
        : chance.is(0.6)
          ? [`{ ${keys} }: ${shape}`, keys]
          : [`deps: ${shape}`, needs.map(({ key }) => `deps.${key}`).join(", ")];
    if (form === "inline") return `(${taken}) => new ${name}(${given})`;
    sketch.declare(`make${name}`, [`export function make${name}(${taken}) { return new ${name}(${given}); }`]);
    return `make${name}`;
  }
}
