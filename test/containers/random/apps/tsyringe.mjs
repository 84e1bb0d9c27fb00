// Random apps for tsyringe and tsyringe-neo.
import { block, importer, Sketch, underConditions, drawValue } from "./sketch.mjs";

export const faults = ["unregistered", "cycle", "undecorated", "noToken", "typeImport", "inChildOnly"];

const names =
  `container delay inject injectAll injectable injectWithTransform instanceCachingFactory Lifecycle registry scoped
  instancePerContainerCachingFactory predicateAwareClassFactory singleton`.split(/\s+/);

export function draw(chance, { version, fault }) {
  return new App(chance, version === "neo", fault).draw();
}

class App {
  asTypes = [];
  ofChild = [];
  extra = [];

  constructor(chance, isNeo, fault) {
    this.chance = chance;
    this.isNeo = isNeo;
    this.sketch = new Sketch(chance, fault);
    this.child = fault === "inChildOnly" ? "once" : chance.weighted({ none: 7, once: 2, perRequest: 2 });
  }

  draw() {
    const { chance, sketch } = this;
    const wiring = [];
    while (sketch.services.length < sketch.size) wiring.push(...this.arranged(this.service()), ...this.extra.splice(0));
    sketch.turnFile();
    for (const name of this.child === "none" ? ["Top"] : ["Top", "Inner"]) {
      const needs = [
        ...new Set([sketch.services.at(-1), ...sketch.earlier(3), ...sketch.services.filter(() => chance.is(0.4))]),
      ];
      if (name === "Inner" && this.child === "perRequest")
        needs.push({ token: '"User"', type: "string", kind: "value" });
      this.declareClass(
        name,
        undefined,
        this.needsOn(needs),
        name === "Top" && chance.is(0.3) ? "singleton()" : "injectable()",
      );
    }
    const make = "const child = container.createChildContainer();";
    const visits = ["{ top: container.resolve(Top) }"];
    // One visit is one scope, so a second is made only where the container would not share more than that.
    if (!this.isPerContainer) visits.push(visits[0]);
    if (this.child === "once") {
      wiring.push(make, ...this.ofChild);
      visits.splice(chance.between(0, 1), 0, "{ inner: child.resolve(Inner) }");
    } else if (this.child === "perRequest") {
      const body = [
        make,
        'child.registerInstance("User", user);',
        ...this.ofChild,
        "return { inner: child.resolve(Inner) };",
      ];
      wiring.push(...block("function serve(user: string)", body));
      visits.push("...users.map((user) => serve(user))");
    }
    const main = [`export const start = (users: string[]) => [${visits.join(", ")}];`];
    const from = this.isNeo ? "tsyringe-neo" : "tsyringe";
    const library = importer(from, [...names, "type DependencyContainer"], ['import "reflect-metadata";']);
    return sketch.app({
      library,
      wiring,
      main,
      asTypes: this.asTypes,
      mending: { from, register: (token) => `container.registerInstance(${token}, {});` },
    });
  }

  arranged(lines) {
    const number = this.sketch.services.length;
    if (lines.length === 0 || lines.some((line) => line.includes("@registry")) || this.chance.is(0.85)) return lines;
    const body = lines.map((line) => line.replace(/\bcontainer\./g, "into."));
    return [...block(`function add${number}(into: DependencyContainer)`, body), `add${number}(container);`];
  }

  service() {
    const { chance, sketch } = this;
    const kind = chance.weighted({ one: 8, self: 6, many: 2, absent: !this.isNeo && 1, value: 1, twins: 0.5 });
    const service = Object.assign(sketch.service({ isClass: kind === "self" }), { kind });
    const lines = this[kind](service);
    if (this.child !== "none" && ["one", "many"].includes(kind) && chance.is(0.35))
      this.ofChild.push(...this.registration(service, "child"));
    const [isLeftOut, isMoved] = ["unregistered", "inChildOnly"].map((each) => sketch.plants(each));
    sketch.services.push(service);
    if (isMoved) this.ofChild.push(...lines.map((line) => line.replace(/\bcontainer\./g, "child.")));
    return isLeftOut || isMoved ? [] : lines;
  }

  one(service) {
    const { chance, sketch } = this;
    const { token, number } = service;
    const draw = () => this.registration(service);
    const replace = () => [...(this.isNeo && chance.is(0.4) ? [`container.unregister(${token});`] : []), ...draw()];
    const lines = underConditions(sketch, draw, { replace, guard: `container.isRegistered(${token})` });
    switch (chance.weighted({ nothing: 30, registry: 3, intercepted: 1, early: 2, byDecorator: !this.isNeo && 1 })) {
      case "registry": {
        const listed = `@registry([{ token: ${token}, useClass: ${this.implementation(service)}${chance.is(0.5) ? `, options: ${this.lifecycle()}` : ""} }]) class R${number} {}`;
        return chance.is(0.5) ? [listed, ...lines] : [...lines, listed];
      }
      case "intercepted":
        return [
          ...lines,
          `container.afterResolution(${token}, (_, each) => void Object.assign(each as object, { isSeen: true }));`,
        ];
      case "early": {
        const name = sketch.nameFor(service);
        this.declareClass(name, service, [{ name: "inner", type: service.type }]);
        return [
          ...lines,
          `container.registerInstance(${token}, new ${name}(container.resolve<${service.type}>(${token})));`,
        ];
      }
      case "byDecorator":
        this.declareClass(
          sketch.nameFor(service),
          service,
          this.needsOn(sketch.earlier()),
          `injectable({ token: ${token} })`,
        );
        return chance.is(0.5) ? lines : [];
      default:
        return lines;
    }
  }

  self(service) {
    const { chance } = this;
    const needs = this.needsOn(this.sketch.earlier(), service);
    const decorator = chance.weighted({ "injectable()": 6, "singleton()": 5, scoped: 1, "": needs.length === 0 && 1 });
    this.declareClass(
      service.type,
      service,
      needs,
      decorator === "scoped" ? `scoped(${this.scopedLifecycle()})` : decorator || "none",
    );
    const { type } = service;
    return chance.is(0.8)
      ? []
      : [chance.pick([`container.registerSingleton(${type});`, `container.register(${type}, { useClass: ${type} });`])];
  }

  many(service) {
    const one = () => this.registration(service);
    const more = Array.from({ length: this.chance.between(0, 2) }, () =>
      this.chance.is(0.25) ? block(`if (${this.sketch.condition()})`, one()) : one(),
    );
    return [...one(), ...more.flat()];
  }

  absent(service) {
    return this.chance.is(0.4) ? block(`if (${this.sketch.condition()})`, this.registration(service)) : [];
  }

  value(service) {
    const [type, text] = drawValue(this.chance, service);
    service.type = type;
    return [`container.register(${service.token}, { useValue: ${text} });`];
  }

  /** Two tokens with one factory. */
  twins(service) {
    const { number, type } = service;
    const factory = this.chance.pick([(code) => code, (code) => `instanceCachingFactory(${code})`])(
      `(x: DependencyContainer) => ${this.built(service, "x")}`,
    );
    const tokens = [service.token, `"Twin${number}"`];
    Object.defineProperty(service, "token", { get: () => this.chance.pick(tokens) });
    return [
      `const make${number} = ${factory};`,
      ...tokens.map((token) => `container.register<${type}>(${token}, { useFactory: make${number} });`),
    ];
  }

  scopedLifecycle() {
    const name = this.chance.pick(["ContainerScoped", "ResolutionScoped"]);
    this.isPerContainer ||= name === "ContainerScoped";
    return `Lifecycle.${name}`;
  }

  lifecycle() {
    const name = this.chance.weighted({ Singleton: 5, Transient: 1, scoped: 1 });
    return `{ lifecycle: ${name === "scoped" ? this.scopedLifecycle() : `Lifecycle.${name}`} }`;
  }

  registration(service, on = "container") {
    const { chance } = this;
    const { token } = service;
    const register = (provider, options) =>
      `${on}.register${chance.is(0.4) ? `<${service.type}>` : ""}(${token}, ${provider}${options ? `, ${options}` : ""});`;
    const options = () => chance.is(0.5) && this.lifecycle();
    const made = () => this.implementation(service);
    switch (
      chance.weighted({
        class: 8,
        singleton: 3,
        type: 1,
        token: 2,
        value: 1.5,
        factory: 3,
        predicate: 0.3,
        delayed: 0.3,
      })
    ) {
      case "class":
        return [register(chance.is(0.5) ? made() : `{ useClass: ${made()} }`, options())];
      case "singleton":
        return [`${on}.registerSingleton(${token}, ${made()});`];
      case "type":
        return [`${on}.registerType(${token}, ${made()});`];
      case "token":
        return [register(`{ useToken: ${made()} }`, chance.is(0.3) && this.lifecycle())];
      case "value": {
        const value = this.built(service, on);
        return [chance.is(0.5) ? register(`{ useValue: ${value} }`) : `${on}.registerInstance(${token}, ${value});`];
      }
      case "factory": {
        const wrapper = chance.weighted({ "": 3, instanceCachingFactory: 3, instancePerContainerCachingFactory: 0.7 });
        this.isPerContainer ||= wrapper.includes("PerContainer");
        const factory = `(x) => ${this.built(service, chance.is(0.2) ? on : "x")}`;
        return [register(`{ useFactory: ${wrapper ? `${wrapper}(${factory})` : factory} }`)];
      }
      case "predicate":
        return [
          register(
            `{ useFactory: predicateAwareClassFactory<${service.type}>(() => Boolean(${this.sketch.condition()}), ${made()}, ${made()}) }`,
          ),
        ];
      default:
        return [register(`{ useFactory: (x) => x.resolve(${made()}) }`)];
    }
  }

  built(service, from) {
    const name = this.sketch.nameFor(service);
    const needs = this.needsOn(this.sketch.earlier(), service).filter(({ isOptional }) => !isOptional);
    this.declareClass(name, service, needs);
    const given = needs.map(
      ({ token, element, isMany }) => `${from}.resolve${isMany ? "All" : ""}<${element}>(${token})`,
    );
    return `new ${name}(${given.join(", ")})`;
  }

  needsOn(services, own) {
    const { chance, sketch } = this;
    const circle = own && sketch.plants("cycle") ? [{ token: '"Back"', type: "object", kind: "value" }] : [];
    if (circle.length > 0 && !this.hasCircle) {
      this.hasCircle = true;
      sketch.declare("Back", [
        '@injectable() export class Back { constructor(@inject("Forth") readonly back: object) {} }',
      ]);
      this.extra.push('container.register("Back", Back);', `container.register("Forth", { useToken: ${own.token} });`);
    }
    return [...services, ...circle].map((service, index) => {
      const { kind, token, type } = service;
      const isMany = kind === "many" ? chance.is(0.7) : ["one", "absent"].includes(kind) && chance.is(0.1);
      const isOptional = kind === "absent";
      return {
        name: `p${index}`,
        service,
        token,
        element: type,
        type: isMany ? `${type}[]` : isOptional ? `${type} | undefined` : type,
        isMany,
        isOptional,
      };
    });
  }

  implementation(service) {
    const name = this.sketch.nameFor(service);
    const decorator = this.chance.is(0.2) ? "singleton()" : "injectable()";
    this.declareClass(name, service, this.needsOn(this.sketch.earlier(), service), decorator);
    return name;
  }

  decoratorOf({ service, token, isMany, isOptional }) {
    const { chance, sketch } = this;
    const losesImport = service.isClass && service.isLower && sketch.isUpper && sketch.fault === "typeImport";
    if (losesImport) this.asTypes.push(token);
    if ((service.isClass && chance.is(0.7)) || losesImport || sketch.plants("noToken")) return "";
    return `@${isMany ? "injectAll" : "inject"}(${token}${isOptional ? ", { isOptional: true }" : ""}) `;
  }

  /** With no `decorator`, the app builds the class itself. */
  declareClass(name, service, needs, decorator) {
    const { chance, sketch } = this;
    const heritage = service && !service.isClass && chance.is(0.7) ? ` implements I${service.number}` : "";
    const parameters = needs.map(
      (need) => `${decorator ? this.decoratorOf(need) : ""}readonly ${need.name}: ${need.type}`,
    );
    const members = [
      ...(service ? [`is${service.number} = true as const;`] : []),
      ...(needs.length > 0 ? [`constructor(${parameters.join(", ")}) {}`] : []),
    ];
    const own = decorator && decorator !== "none" && !sketch.plants("undecorated") ? `@${decorator} ` : "";
    if (!own || chance.is(0.9)) return sketch.declare(name, block(`${own}export class ${name}${heritage}`, members));
    const heir = `${chance.is(0.8) ? own : ""}export class ${name} extends ${name}Base${heritage} {}`;
    sketch.declare(name, [...block(`@injectable() export class ${name}Base`, members), heir]);
  }
}
