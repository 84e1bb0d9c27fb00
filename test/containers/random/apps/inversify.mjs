// Random apps for Inversify 6 to 8.
import { block, importer, Sketch, underConditions, drawValue } from "./sketch.mjs";

export const faults = ["unbound", "twice", "cycle", "undecorated", "noToken", "typeImport", "wrongName", "inChildOnly"];

/** Its factories fetch only when they are called. */
export const hasThunks = true;

const names =
  `Container ContainerModule decorate inject injectable injectFromBase multiInject named optional postConstruct
  tagged unmanaged LazyServiceIdentifier LazyServiceIdentifer`.split(/\s+/);

export function draw(chance, { version, fault }) {
  return new App(chance, version, fault).draw();
}

class App {
  asTypes = [];
  /** Statements for the child container, if there is one. */
  ofChild = [];

  constructor(chance, version, fault) {
    this.chance = chance;
    this.version = version;
    this.isOld = version < 7;
    this.sketch = new Sketch(chance, fault);
    this.child = fault === "inChildOnly" ? "once" : chance.weighted({ none: 7, once: 2, perRequest: 2 });
    this.autobinds = chance.is(0.2);
    this.defaultScope = chance.weighted({ Transient: 4, Singleton: 1 });
  }

  draw() {
    const { chance, sketch, isOld } = this;
    const options = [
      ...(this.defaultScope === "Singleton" ? ['defaultScope: "Singleton"'] : []),
      ...(this.autobinds ? [isOld ? "autoBindInjectable: true" : "autobind: true"] : []),
    ];
    const wiring = [`const c = new Container(${options.length > 0 ? `{ ${options.join(", ")} }` : ""});`];
    while (sketch.services.length < sketch.size) wiring.push(...this.arranged(this.service()));
    sketch.turnFile();
    const roots = this.child === "none" ? ["Top"] : ["Top", "Inner"];
    for (const name of roots) {
      const needs = [
        ...new Set([sketch.services.at(-1), ...sketch.earlier(3), ...sketch.services.filter(() => chance.is(0.4))]),
      ];
      if (name === "Inner" && this.child === "perRequest") needs.push({ token: '"User"', type: "string", kind: "one" });
      this.declareClass(name, undefined, this.needsOn(needs));
      wiring.push(`c.bind(${name}).toSelf()${name === "Top" ? this.scope() : ".inTransientScope()"};`);
    }
    const make = `const child = ${isOld ? "c.createChild()" : "new Container({ parent: c })"};`;
    const visits = ["{ top: c.get(Top) }", "{ top: c.get(Top) }"];
    if (this.child === "once") {
      wiring.push(make, ...this.ofChild);
      visits.splice(chance.between(0, 2), 0, "{ inner: child.get(Inner) }", "{ inner: child.get(Inner) }");
    } else if (this.child === "perRequest") {
      const body = [
        make,
        'child.bind("User").toConstantValue(user);',
        ...this.ofChild,
        "return { inner: child.get(Inner) };",
      ];
      wiring.push(...block("function serve(user: string)", body));
      visits.push("...users.map((user) => serve(user))");
    }
    const main = [`export const start = (users: string[]) => [${visits.join(", ")}];`];
    const library = importer("inversify", names, ['import "reflect-metadata";']);
    return sketch.app({
      library,
      wiring,
      main,
      asTypes: this.asTypes,
      mending: { from: "inversify", isOld, register: (token) => `c.bind(${token}).toConstantValue({});` },
    });
  }

  /** Straight, in a module or in a function. */
  arranged(lines) {
    const { chance, isOld } = this;
    const number = this.sketch.services.length;
    const fitsModule = !lines.some((line) => /\bc\.(?!bind)/.test(line));
    switch (lines.length > 0 && chance.weighted({ straight: 6, module: fitsModule && 2, function: 1 })) {
      case "module": {
        const body = lines.map((line) => line.replace(/\bc\.bind/, "bind"));
        const module = block(`const m${number} = new ContainerModule((${isOld ? "bind" : "{ bind }"}) =>`, body, "});");
        return [...module, `c.${this.version === 7 ? "loadSync" : "load"}(m${number});`];
      }
      case "function":
        return [...block(`function add${number}(c: Container)`, lines), `add${number}(c);`];
      default:
        return lines;
    }
  }

  service() {
    const { chance, sketch } = this;
    const kind = chance.weighted({ one: 8, self: 4, named: 2, many: 2, absent: 1, factory: 1, value: 1 });
    const service = Object.assign(sketch.service({ isClass: kind === "self" }), { kind });
    const lines = this[kind](service);
    if (this.child !== "none" && ["one", "many"].includes(kind) && chance.is(0.35))
      this.ofChild.push(...this.binding(service, { on: "child" }));
    const [isUnbound, isTwice, isMoved] = ["unbound", "twice", "inChildOnly"].map((each) => sketch.plants(each));
    sketch.services.push(service);
    if (isMoved) this.ofChild.push(...lines.map((line) => line.replace(/\bc\./g, "child.")));
    return isUnbound || isMoved ? [] : isTwice ? [...lines, ...block("", lines)] : lines;
  }

  one(service) {
    const { chance, version } = this;
    const { token } = service;
    const [rebind, unbind] = version === 7 ? ["rebindSync", "unbindSync"] : ["rebind", "unbind"];
    const replace = () =>
      chance.is(0.6) ? this.binding(service, { call: rebind }) : [`c.${unbind}(${token});`, ...this.binding(service)];
    const lines = underConditions(this.sketch, () => this.binding(service), { replace, guard: `c.isBound(${token})` });
    const swap = `(_: unknown, each: any) => Object.assign(each, { isActive: true })`;
    const parentIs = this.isOld ? "whenInjectedInto" : "whenParentIs";
    switch (chance.weighted({ nothing: 40, activation: 1, snapshot: 1, parent: 1, early: 2 })) {
      case "activation":
        return [...lines, `c.onActivation(${token}, ${swap});`];
      case "snapshot":
        return [...lines, "c.snapshot();", ...replace(), "c.restore();"];
      case "parent":
        return [
          `c.bind(${token}).to(${this.implementation(service)}).${parentIs}(Top);`,
          `c.bind(${token}).to(${this.implementation(service)}).${this.isOld ? "when((r) => r.parentRequest?.serviceIdentifier !== Top)" : "whenNoParentIs(Top)"};`,
        ];
      case "early": {
        const name = this.sketch.nameFor(service);
        this.declareClass(name, service, [{ name: "inner", type: service.type }], { isPlain: true });
        const kept = `kept${service.number}`;
        return [
          ...lines,
          `const ${kept} = c.get<${service.type}>(${token});`,
          `c.${rebind}(${token}).toConstantValue(new ${name}(${kept}));`,
        ];
      }
      default:
        return lines;
    }
  }

  self(service) {
    this.declareClass(service.type, service, this.needsOn(this.sketch.earlier(), service));
    return this.autobinds && this.chance.is(0.6) ? [] : [`c.bind(${service.type}).toSelf()${this.scope()};`];
  }

  named(service) {
    const { chance, isOld } = this;
    const prefix = isOld ? "whenTarget" : "when";
    service.isTagged = chance.is(0.3);
    service.hasDefault = chance.is(0.4);
    const when = (name) => (service.isTagged ? `.${prefix}Tagged("kind", "${name}")` : `.${prefix}Named("${name}")`);
    const byDefault = isOld ? ".whenTargetIsDefault()" : ".whenDefault()";
    const [first, second, ...rest] = [when("a"), when("b"), ...(service.hasDefault ? [byDefault] : [])].map((tail) =>
      this.binding(service, { tail, mayRedirect: false }),
    );
    const question = service.isTagged
      ? `isBound${isOld ? `Tagged(${service.token}, "kind", "b")` : `(${service.token}, { tag: { key: "kind", value: "b" } })`}`
      : `isBound${isOld ? `Named(${service.token}, "b")` : `(${service.token}, { name: "b" })`}`;
    const lines = [...first, ...(chance.is(0.2) ? block(`if (!c.${question})`, second) : second), ...rest.flat()];
    if (!service.hasDefault || chance.is(0.6)) return lines;
    const target = service.token;
    service.token = `"Alias${service.number}"`;
    return [...lines, `c.bind(${service.token}).toService(${target});`];
  }

  many(service) {
    const one = () => this.binding(service);
    const more = Array.from({ length: this.chance.between(0, 2) }, () =>
      this.chance.is(0.2) ? block(`if (${this.sketch.condition()})`, one()) : one(),
    );
    return [...one(), ...more.flat()];
  }

  absent(service) {
    return this.chance.is(0.4) ? block(`if (${this.sketch.condition()})`, this.binding(service)) : [];
  }

  factory(service) {
    const { token, type } = service;
    const lines = this.binding(service);
    Object.assign(service, { token: `"Make${service.number}"`, type: `() => ${type}` });
    const made =
      this.isOld && this.chance.is(0.4)
        ? `toAutoFactory(${token})`
        : `toFactory((x) => () => x${this.isOld ? ".container" : ""}.get<${type}>(${token}))`;
    return [...lines, `c.bind<${this.isOld ? "any" : service.type}>(${service.token}).${made};`];
  }

  value(service) {
    const [type, text] = drawValue(this.chance, service);
    service.type = type;
    return [`c.bind(${service.token}).toConstantValue(${text});`];
  }

  scope() {
    return this.chance.weighted({
      "": 5,
      ".inSingletonScope()": 4,
      ".inTransientScope()": 1,
      ".inRequestScope()": 0.4,
    });
  }

  binding(service, { on = "c", call = "bind", tail = "", mayRedirect = true } = {}) {
    const { chance, sketch, isOld } = this;
    const start = `${on}.${call}${chance.is(0.5) ? `<${service.type}>` : ""}(${service.token})`;
    const form = chance.weighted({
      to: 10,
      constant: 1.5,
      dynamic: 2,
      resolved: !isOld && 1,
      service: mayRedirect && 1,
    });
    if (form === "to") return [`${start}.to(${this.implementation(service)})${this.scope()}${tail};`];
    if (form === "service") {
      const name = this.implementation(service);
      return [`${on}.bind(${name}).toSelf()${this.scope()};`, `${start}.toService(${name});`];
    }
    const name = sketch.nameFor(service);
    const needs = this.needsOn(sketch.earlier(), service).filter((need) => this.version > 6 || !need.isOptional);
    this.declareClass(name, service, needs, { isPlain: true });
    const built = (from) => `new ${name}(${needs.map((need) => this.fetch(from, need)).join(", ")})`;
    if (form === "constant") return [`${start}.toConstantValue(${built(on)})${tail};`];
    if (form === "dynamic") {
      const from = chance.is(0.2) ? on : isOld ? "x.container" : "x";
      const body = chance.is(0.7) ? built(from) : `{ const made = ${built(from)}; return made; }`;
      return [`${start}.toDynamicValue((x) => ${body})${this.scope()}${tail};`];
    }
    const described = needs.map(({ token, isMany, isOptional, name: _, qualifier }) => {
      const by =
        qualifier &&
        (qualifier.isTag ? `tags: [{ key: "kind", value: "${qualifier.text}" }]` : `name: "${qualifier.text}"`);
      const options = [isMany && "isMultiple: true", isOptional && "optional: true", by].filter(Boolean);
      return options.length > 0 ? `{ serviceIdentifier: ${token}, ${options.join(", ")} }` : token;
    });
    const parameters = needs.map(({ name, type }) => `${name}: ${type}`).join(", ");
    const factory = `(${parameters}) => new ${name}(${needs.map((need) => need.name).join(", ")})`;
    return [
      `${start}.toResolvedValue(${factory}${needs.length > 0 ? `, [${described.join(", ")}]` : ""})${this.scope()}${tail};`,
    ];
  }

  fetch(from, { token, element, isMany, isOptional, qualifier }) {
    const all = isMany ? "All" : "";
    if (this.isOld) {
      const [by, given] = !qualifier
        ? ["", ""]
        : qualifier.isTag
          ? ["Tagged", `, "kind", "${qualifier.text}"`]
          : ["Named", `, "${qualifier.text}"`];
      return `${from}.${isOptional ? "tryGet" : "get"}${all}${by}<${element}>(${token}${given})`;
    }
    const by =
      qualifier && (qualifier.isTag ? `tag: { key: "kind", value: "${qualifier.text}" }` : `name: "${qualifier.text}"`);
    const options = [isOptional && "optional: true", by].filter(Boolean);
    return `${from}.get${all}<${element}>(${token}${options.length > 0 ? `, { ${options.join(", ")} }` : ""})`;
  }

  needsOn(services, own) {
    const { chance, sketch } = this;
    const circle = own && sketch.plants("cycle") ? [{ token: '"Back"', type: "object", kind: "one" }] : [];
    if (circle.length > 0) this.closesCircle(own);
    return [...services, ...circle].map((service, index) => {
      const { kind, token, type } = service;
      const isMany = kind === "many" || (["one", "absent"].includes(kind) && chance.is(0.08));
      const isOptional = kind === "absent" || (kind === "one" && chance.is(0.08));
      const text = sketch.plants("wrongName") ? "z" : chance.pick(["a", "b"]);
      const qualifier = kind === "named" &&
        (!service.hasDefault || chance.is(0.7)) && { text, isTag: service.isTagged };
      const whole = isMany ? `${type}[]` : type;
      return {
        name: `p${index}`,
        service,
        token,
        element: type,
        type: isOptional ? `${whole} | undefined` : whole,
        isMany,
        isOptional,
        qualifier,
      };
    });
  }

  /** A class that needs this service, and that the service needs in turn. */
  closesCircle({ token }) {
    if (this.hasCircle) return;
    this.hasCircle = true;
    const lazy = this.version === 6 ? "LazyServiceIdentifer" : "LazyServiceIdentifier";
    this.sketch.declare("Back", [
      `@injectable() export class Back { constructor(@inject(new ${lazy}(() => ${token})) readonly back: object) {} }`,
    ]);
    const { arranged } = this;
    this.arranged = (lines) => ((this.arranged = arranged), ['c.bind("Back").to(Back);', ...this.arranged(lines)]);
  }

  implementation(service) {
    const name = this.sketch.nameFor(service);
    this.declareClass(name, service, this.needsOn(this.sketch.earlier(), service));
    return name;
  }

  decoratorsOf({ service, token, isMany, isOptional, qualifier }, isProperty) {
    const { chance, sketch } = this;
    const byType = service.isClass && !isProperty && chance.is(0.6);
    const losesImport = service.isClass && service.isLower && sketch.isUpper && sketch.fault === "typeImport";
    if (losesImport) this.asTypes.push(token);
    return [
      ...(byType || losesImport || (sketch.plants("noToken") && !isProperty)
        ? []
        : [`${isMany ? "multiInject" : "inject"}(${token})`]),
      ...(qualifier ? [qualifier.isTag ? `tagged("kind", "${qualifier.text}")` : `named("${qualifier.text}")`] : []),
      ...(isOptional ? ["optional()"] : []),
    ];
  }

  /** A class that `isPlain` has no decorators, as the app builds it itself. */
  declareClass(name, service, needs, { isPlain = false } = {}) {
    const { chance, sketch, isOld } = this;
    const mark = service ? [`is${service.number} = true as const;`] : [];
    const heritage = service && !service.isClass && chance.is(0.7) ? ` implements I${service.number}` : "";
    const constructorOf = (list, written) =>
      list.length > 0
        ? [`constructor(${list.map((need) => `${written(need)}readonly ${need.name}: ${need.type}`).join(", ")}) {}`]
        : [];
    if (isPlain)
      return sketch.declare(
        name,
        block(`export class ${name}${heritage}`, [...mark, ...constructorOf(needs, () => "")]),
      );

    const at = (list) => list.map((each) => `@${each} `).join("");
    const properties = needs.filter(() => chance.is(0.15));
    const parameters = needs.filter((need) => !properties.includes(need));
    const style = chance.weighted({ plain: 14, heir: 2, byCalls: properties.length === 0 && 1 });
    const hook = (label) =>
      `@postConstruct() ${label}() { this.log.push("${label} " + Object.values(this).filter((each) => each && !Array.isArray(each)).length); }`;
    const fields = properties.map((need) => `${at(this.decoratorsOf(need, true))}${need.name}!: ${need.type};`);
    const members = [
      ...mark,
      ...fields,
      ...constructorOf(parameters, (need) => (style === "byCalls" ? "" : at(this.decoratorsOf(need)))),
    ];
    const scope = !isOld && chance.is(0.15) ? '"Singleton"' : "";
    const injectable = sketch.plants("undecorated") ? "" : `@injectable(${scope}) `;
    if (style === "byCalls") {
      const calls = parameters.flatMap((need, index) =>
        this.decoratorsOf(need, true).map((each) => `decorate(${each} as ParameterDecorator, ${name}, ${index});`),
      );
      return sketch.declare(name, [
        ...block(`export class ${name}${heritage}`, members),
        `decorate(injectable(), ${name});`,
        ...calls,
      ]);
    }
    if (style === "plain") {
      const hooks = chance.is(0.15)
        ? ["log: string[] = [];", hook("one"), ...(!isOld && chance.is(0.4) ? [hook("two")] : [])]
        : [];
      return sketch.declare(name, block(`${injectable}export class ${name}${heritage}`, [...members, ...hooks]));
    }
    const base = block(`@injectable() export class ${name}Base`, [
      ...members,
      "log: string[] = [];",
      ...(chance.is(0.5) ? [hook("base")] : []),
    ]);
    const asks = !isOld && (parameters.length > 0 || chance.is(0.6)) && chance.is(0.9) ? "@injectFromBase() " : "";
    const own = chance.is(0.4) ? [hook("own")] : [];
    sketch.declare(name, [
      ...base,
      ...block(`${injectable}${asks}export class ${name} extends ${name}Base${heritage}`, own),
    ]);
  }
}
