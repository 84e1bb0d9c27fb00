// Random apps for Nest.
import { menderOf } from "../mending/nest.mjs";
import { declareClass } from "./nest/classes.mjs";
import { File, Module, textsOf } from "./nest/plan.mjs";

const removals = { unexported: "exports", unimported: "imports", unprovided: "providers" };

export const faults = [
  ...Object.keys(removals),
  ...["cycle", "moduleCircle", "fileCircle", "typeImport", "noToken", "union", "undecorated"],
  ...["exportsAnother", "importsProvider", "getsScoped"],
];

export function draw(chance, { version, fault }) {
  return new App(chance, version, fault).draw();
}

/** Nest waits for ever in some cycles. All else that these apps do is done before the next turn of the event loop. */
const start = `declare const setImmediate: (callback: () => void) => void;
const stuck = () => new Promise((_, reject) => setImmediate(() => reject(new Error("Nest never finishes"))));
export const start = (users: string[]) => Promise.race([run(users), stuck()]);`;

class App {
  services = [];
  visited = [];
  count = 0;
  shared = new File("shared");

  constructor(chance, version, fault) {
    Object.assign(this, { chance, version, fault, luck: chance.apart("fault") });
    const size = chance.between(2, 4);
    this.modules = Array.from({ length: size }, (_, number) => new Module(chance, number, number === size - 1));
    this.hasConditions = chance.is(0.25);
    this.hasHooks = !this.hasConditions && chance.is(0.3);
    // A hook is no need, so nothing that is reported as not read would excuse a difference in it.
    for (const module of this.modules) module.isPlain = this.hasHooks;
    this.shared.lines.push("export interface Options { label: string }", "export const started: string[] = [];");
  }

  /** Whether the app's one fault is this, and goes here. */
  plants(fault, isPossible = true) {
    const isHere = this.fault === fault && isPossible && this.luck.is(0.5);
    if (isHere) this.fault = undefined;
    return isHere;
  }

  condition() {
    return this.hasConditions && this.chance.is(0.3)
      ? `process.env.A ${this.chance.pick(["===", "!=="])} "1"`
      : undefined;
  }

  draw() {
    const { chance, modules } = this;
    const root = modules.at(-1);
    for (const module of modules) {
      for (let left = chance.between(module === root ? 0 : 1, 2); left > 0; left--) this.addService(module);
      if (this.services.length > 0 && chance.is(0.3)) this.provideAgain(module);
      if (module === root || (!module.options && chance.is(0.25))) this.addController(module, module === root);
      if (this.hasHooks && !module.options) this.addHook(module);
    }
    for (const module of modules.slice(0, -1))
      if (!modules.some(({ imported }) => imported.has(module)) || chance.is(0.15))
        chance.pick(modules.slice(module.number + 1)).import(module);
    this.addCircle();
    this.spoilLists();
    for (const module of modules) module.declare();

    const main = new File("main");
    const fetch = (name) => (this.plants("getsScoped") ? `app.get(${name})` : `await app.resolve(${name}, context)`);
    main.lines.push(
      "async function run(users: string[]) {",
      "  const app = await NestFactory.createApplicationContext(AppModule, { logger: false, abortOnError: false });",
      "  const visit = async (user: string) => {",
      "    const context = ContextIdFactory.create();",
      "    app.registerRequestByContextId({ user }, context);",
      `    return { ${this.visited.map((name) => `${name[0].toLowerCase()}${name.slice(1)}: ${fetch(name)}`).join(", ")} };`,
      "  };",
      ...(this.plants("getsScoped") ? [`  app.get(${chance.pick(this.services).token});`] : []),
      "  return [await visit(users[0]!), await visit(users[1]!)];",
      "}",
      start,
    );
    const { files, withImports } = textsOf([this.shared, ...modules.map(({ file }) => file), main]);
    const mend = menderOf(this, withImports);
    return { files, mend, environments: this.hasConditions ? [{}, { A: "1" }] : [{}] };
  }

  addService(module) {
    const { chance, shared } = this;
    const number = this.services.length;
    const kind = chance.weighted({
      class: 10,
      text: 3,
      symbol: 2,
      abstract: 2,
      alias: number > 0 && 1.5,
      config: this.version === 10 && 1,
    });
    const service = { number, module, file: shared, token: `"S${number}"`, type: `I${number}` };
    if (kind === "class") {
      Object.assign(service, { token: `S${number}`, type: `S${number}`, isClass: true, file: module.file });
      this.injectable(module, service.type, service);
      module.providers.push(service.token);
    } else if (kind === "alias") {
      const target = chance.pick(this.services);
      this.show(target, module);
      Object.assign(service, { type: target.type, isAlias: true });
      module.providers.push(`{ provide: ${service.token}, useExisting: ${target.token} }`);
    } else if (kind === "config") {
      shared.lines.push(`export const config${number} = registerAs("c${number}", () => ({ size: ${number} }));`);
      Object.assign(service, {
        token: `config${number}.KEY`,
        type: `ConfigType<typeof config${number}>`,
        isAlias: true,
        config: `config${number}`,
      });
    } else {
      const brand = `is${number}: true`;
      shared.lines.push(
        kind === "abstract"
          ? `export abstract class I${number} { abstract ${brand}; }`
          : `export interface I${number} { ${brand} }`,
      );
      if (kind === "symbol") shared.lines.push(`export const T${number} = Symbol("T${number}");`);
      Object.assign(
        service,
        kind === "symbol" ? { token: `T${number}` } : kind === "abstract" && { token: `I${number}`, isClass: true },
      );
      module.providers.push(this.providerOf(service, module));
    }
    this.services.push(service);
  }

  /** A second provider for a token: the same entry again, or another that takes its place. */
  provideAgain(module) {
    const { chance } = this;
    const service = chance.pick(this.services);
    if (service.isAlias) return;
    const isSame = chance.is(0.4) && (service.constant ?? (service.token === `S${service.number}` && service.token));
    if (isSame) for (const need of service.needs ?? []) this.show(need, module);
    const entry = isSame || this.providerOf(service, module, this.services.slice(0, service.number));
    const condition = this.condition();
    module.providers.push(condition ? `...(${condition} ? [${entry}] : [])` : entry);
    if (!condition && chance.is(0.7)) module.export(service.token);
  }

  providerOf(service, module, among = this.services) {
    const { chance } = this;
    const { token, number } = service;
    const implement = () => this.injectable(module, `C${number}x${this.count++}`, service, among);
    const scope = () => chance.weighted({ "": 12, ", scope: Scope.REQUEST": 1, ", scope: Scope.TRANSIENT": 1 });
    const way = chance.weighted({ class: 6, factory: 4, value: 3 });
    if (way === "class") {
      const condition = this.condition();
      return `{ provide: ${token}, useClass: ${condition ? `${condition} ? ${implement()} : ` : ""}${implement()}${scope()} }`;
    }
    const name = `C${number}x${this.count++}`;
    const needs = way === "value" ? [] : this.needsOf(module, among).filter((need) => !need.written);
    declareClass(this, module.file, { name, brand: number, needs });
    if (way === "factory") {
      const parameters = needs.map(
        ({ type, isOptional }, index) => `p${index}: ${type}${isOptional ? " | undefined" : ""}`,
      );
      const inject = needs.map((need) => (need.isOptional ? `{ token: ${need.token}, optional: true }` : need.token));
      const made = `${chance.is(0.3) ? "async " : ""}(${parameters.join(", ")}) => new ${name}(${needs.map((_, index) => `p${index}`).join(", ")})`;
      return `{ provide: ${token}, useFactory: ${made}, inject: [${inject.join(", ")}]${scope()} }`;
    }
    const entry = `{ provide: ${token}, useValue: ${chance.is(0.15) ? `Promise.resolve(new ${name}())` : `new ${name}()`} }`;
    if (service.constant || service.module !== module || chance.is(0.4)) return entry;
    module.file.lines.push(`export const provider${number} = ${entry};`);
    return (service.constant = `provider${number}`);
  }

  injectable(module, name, service, among = this.services) {
    const { chance } = this;
    const scope = chance.weighted({ "": 12, "{ scope: Scope.REQUEST }": 1.5, "{ scope: Scope.TRANSIENT }": 3 });
    const needs = this.needsOf(module, among);
    if (scope.includes("TRANSIENT") && chance.is(0.3)) {
      needs.push({
        name: "who",
        written: "@Inject(INQUIRER) who: object",
        statement: "Object.assign(this, { who: who?.constructor?.name });",
      });
    }
    if (name === service.token) service.needs = needs.filter((need) => need.module);
    if (this.plants("cycle")) needs.push(this.circleBack(module, service));
    if (this.plants("fileCircle", module !== this.modules.at(-1))) needs.push(this.fromAbove(module));
    declareClass(this, module.file, { name, brand: service.number, needs, decorator: `Injectable(${scope})` });
    return name;
  }

  needsOf(module, among, most = 2) {
    const { chance } = this;
    const needs = Array.from({ length: among.length > 0 ? chance.between(most - 2, most) : 0 }, () => {
      const service = chance.pick(among);
      const isOptional = chance.is(0.15);
      if (!isOptional || chance.is(0.5)) this.show(service, module, isOptional && this.condition());
      return { ...service, isOptional };
    });
    const others = {
      none: 30,
      options: module.options && 40,
      request: 1.5,
      core: 1.5,
      absent: 1,
    };
    const more = {
      options: { token: module.options, type: "Options" },
      request: { token: "REQUEST", type: "{ user: string }" },
      core: ((name) => ({ token: name, type: name, isClass: true }))(chance.pick(["Reflector", "ModuleRef"])),
      absent: { token: '"Absent"', type: "Options", isOptional: true },
    }[chance.weighted(others)];
    return more ? [...needs, more] : needs;
  }

  /** Does what a person does so that a module can use a provider of another. */
  show(service, module, condition) {
    const { chance, modules } = this;
    const home = service.module;
    if (service.config)
      return module.imports.push(
        chance.is(0.5)
          ? `ConfigModule.forFeature(${service.config})`
          : `ConfigModule.forRoot({ load: [${service.config}], ignoreEnvFile: true, isGlobal: ${chance.is(0.3)} })`,
      );
    if (home === module) return;
    home.export(service.constant && chance.is(0.3) ? service.constant : service.token);
    if (home.isGlobal && chance.is(0.8)) return;
    const between = modules.slice(home.number + 1, module.number);
    const middle = between.length > 0 && chance.is(0.35) ? chance.pick(between) : undefined;
    middle?.import(home);
    middle?.export(home.name);
    module.import(middle ?? home, condition);
  }

  addController(module, isTop) {
    const { chance } = this;
    const name = isTop ? "Top" : `Desk${module.number}`;
    const more = isTop && this.hasHooks ? ["readonly started = started;"] : [];
    const kind = chance.weighted({ none: 12, named: 2, own: 1, mixin: 1.5, global: 1 });
    if (kind !== "none") more.push(`@Get() ${this.guard(module, kind)} show() {}`);
    const isProvider = kind === "none" && chance.is(0.5);
    const needs = this.needsOf(module, this.services, isTop ? 4 : 2);
    declareClass(this, module.file, { name, needs, decorator: isProvider ? "Injectable()" : "Controller()", more });
    module[isProvider ? "providers" : "controllers"].push(name);
    if (isTop || !this.hasConditions) this.visited.push(name);
  }

  /** Returns the decorator of a route. */
  guard(module, kind) {
    const { file } = module;
    const name = `Guard${module.number}`;
    const more = ["canActivate() { return true; }"];
    const inner = kind === "mixin" ? new File() : file;
    const needs = this.needsOf(module, this.services);
    if (kind === "mixin") {
      const parameters = needs.map(
        ({ token, isOptional }, index) =>
          `${isOptional ? "@Optional() " : ""}@Inject(${token}) readonly p${index}: unknown`,
      );
      file.lines.push(
        `export function ${name}(size: number) { class Made { size = size; constructor(${parameters.join(", ")}) {} ${more} } return mixin(Made); }`,
      );
      return `@UseGuards(${name}(2))`;
    }
    declareClass(this, inner, { name, needs, decorator: "Injectable()", more });
    if (kind === "global") return (module.providers.push(`{ provide: APP_GUARD, useClass: ${name} }`), "");
    if (!this.hasConditions) this.visited.push(name);
    if (kind === "named") return `@UseGuards(${name})`;
    file.lines.push(`function Guarded() { const guard = UseGuards(${name}); return applyDecorators(guard); }`);
    return "@Guarded()";
  }

  addHook({ number, file, providers }) {
    file.lines.push(`@Injectable() export class Starter${number} { onModuleInit() { started.push("m${number}"); } }`);
    providers.push(`Starter${number}`);
  }

  /** Two modules that import each other, which works if both say forwardRef. */
  addCircle() {
    const { chance } = this;
    const pairs = this.modules
      .flatMap((upper) => [...upper.imported].map((lower) => [upper, lower]))
      .filter((pair) => pair.every(({ options }) => !options));
    const isFault = this.fault === "moduleCircle";
    if (pairs.length === 0 || (!isFault && chance.is(0.92))) return;
    const [upper, lower] = chance.pick(pairs);
    const [early, late] = [0, 1].map(() => !isFault || this.luck.is(0.3));
    lower.imports.push(early ? `forwardRef(() => ${upper.name})` : upper.name);
    if (late)
      upper.imports = upper.imports.map((entry) => (entry === lower.name ? `forwardRef(() => ${entry})` : entry));
  }

  circleBack(module, service) {
    const name = `Back${this.count++}`;
    const token = this.luck.is(0.4) ? `forwardRef(() => ${service.token})` : `"To${name}"`;
    module.file.lines.push(
      `@Injectable() export class ${name} { constructor(@Inject(${token}) readonly back: object) {} }`,
    );
    module.providers.push(name);
    if (token.startsWith('"'))
      this.late = () => module.providers.push(`{ provide: ${token}, useExisting: ${service.token} }`);
    return { token: name, type: name, isClass: true };
  }

  /** A class in the file of a module that imports this one's. */
  fromAbove(module) {
    const { file } = this.modules.at(-1);
    file.lines.push("@Injectable() export class Above {}");
    module.providers.push(this.luck.is(0.3) ? "Above" : '{ provide: "Above", useValue: 1 }');
    return { token: "Above", type: "Above", isClass: true, isOptional: this.luck.is(0.2) };
  }

  spoilLists() {
    const { luck, fault, modules, services } = this;
    this.late?.();
    const part = removals[fault];
    const having = modules.filter((module) => module[part]?.length > 0);
    if (having.length > 0) ((list) => list.splice(luck.between(0, list.length - 1), 1))(luck.pick(having)[part]);
    const service = luck.pick(services);
    const above = luck.pick(modules.slice(service.module.number));
    if (fault === "exportsAnother") above.export(service.token);
    if (fault === "importsProvider" && service.isClass) above.imports.push(service.token);
  }
}
