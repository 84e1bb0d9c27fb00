// Written apps for tsyringe. Each has the container as `c`, the classes A and B, and a class Top that is fetched twice.
import { importer } from "../random/apps/sketch.mjs";

const names =
  `autoInjectable delay inject injectAll injectable injectWithTransform instanceCachingFactory Lifecycle registry scoped
  instancePerContainerCachingFactory predicateAwareClassFactory singleton`.split(/\s+/);

export function fileOf(version, path, text) {
  const from = version === "neo" ? "tsyringe-neo" : "tsyringe";
  const start = text.includes("const start")
    ? ""
    : "export const start = () => [{ top: c.resolve(Top) }, { top: c.resolve(Top) }];";
  const head = `import { container as c } from "${from}"; @injectable() export class A { a = 1 } @injectable() export class B { b = 1 }`;
  const body = path === "main.ts" ? [head, text, start].join("\n") : text;
  return [...importer(from, names, ['import "reflect-metadata";'])([body]), body].join("\n");
}

const top = (parameters, decorator = "injectable") =>
  `@${decorator}() export class Top { constructor(${parameters}) {} }`;
const needsS = top('@inject("S") readonly s: object');
const needsAll = top('@inject("S") readonly s: object, @injectAll("S") readonly all: object[]');

export function formsFor(version) {
  const isNeo = version === "neo";
  const inner =
    '@injectable() export class Inner { constructor(readonly top: Top, @inject("S") readonly s: object) {} }';
  const read = {
    registryRunsInItsPlace: `${needsAll} c.register("S", A); @registry([{ token: "S", useClass: B }]) export class Overrides {}`,
    registryBeforeACall: `${needsAll} @registry([{ token: "S", useClass: B }]) export class Defaults {} c.register("S", A);`,
    oneCachingFactory: `${top('@inject("a") readonly a: A, @inject("b") readonly b: A')}
      const make = instanceCachingFactory(() => new A()); c.register("a", { useFactory: make }); c.register("b", { useFactory: make });`,
    cachingFactoryForEachCall: `${top('@inject("a") readonly a: A, @inject("b") readonly b: A')}
      const make = () => instanceCachingFactory(() => new A()); c.register("a", { useFactory: make() }); c.register("b", { useFactory: make() });`,
    replacedButStillListed: `${needsAll} c.registerSingleton("S", A); if (process.env.X) c.registerSingleton("S", B);`,
    optionalNeeds:
      !isNeo &&
      top(
        '@inject("None", { isOptional: true }) readonly one: object | undefined, @injectAll("None", { isOptional: true }) readonly all: object[], @inject(A, { isOptional: true }) readonly a?: A',
      ),
    listOfAnUnregisteredClass: top("@injectAll(A) readonly all: A[]"),
    childWiresTransientsItsOwnWay: `${needsS} ${inner} c.register("S", A); const child = c.createChildContainer(); child.register("S", B);
      export const start = () => [{ top: c.resolve(Top) }, { inner: child.resolve(Inner) }];`,
    childListHidesTheParents: `${needsAll} c.register("S", A); const child = c.createChildContainer(); child.register("S", B); export const start = () => [{ top: child.resolve(Top) }];`,
    childAsTheWholeApp: `${needsS} function setUp() { const app = c.createChildContainer(); app.registerSingleton("S", A); return app; }
      const app = setUp(); export const start = () => [{ top: app.resolve(Top) }, { top: app.resolve(Top) }];`,
    containerScoped: `@scoped(Lifecycle.ContainerScoped) export class Unit {} ${top("readonly one: Unit, readonly two: Unit")}
      export const start = (users: string[]) => users.map(() => ({ top: c.createChildContainer().resolve(Top) }));`,
    isRegisteredIgnoresTheParent: `${needsS} c.register("S", A); const child = c.createChildContainer(); if (!child.isRegistered("S")) child.register("S", B);
      export const start = () => [{ top: child.resolve(Top) }];`,
    isRegisteredRecursively: `${needsS} c.register("S", A); const child = c.createChildContainer(); if (!child.isRegistered("S", true)) child.register("S", B);
      export const start = () => [{ top: child.resolve(Top) }];`,
    singletonUnderAnotherToken: `@singleton() export class One {} ${top('readonly one: One, @inject("Class") readonly built: One, @inject("Token") readonly same: One')}
      c.register("Class", { useClass: One }); c.register("Token", { useToken: One });`,
    singletonOfAClassAndAName: `${top("readonly a: A")} c.register("S", B); c.registerSingleton(A, "S" as any);`,
    subclassWithNoDecorator: `@injectable() export class Base { constructor(readonly a?: A) {} } export class Top extends Base {}`,
    unregister: isNeo && `${needsAll} c.register("S", A); c.unregister("S"); c.register("S", B);`,
    optionalListThatMayBeEmpty:
      !isNeo &&
      `${top('@injectAll("S", { isOptional: true }) readonly all?: A[]')} if (process.env.X) c.register("S", A);`,
    conditionThatIsInnerAndOuter: `${top('@inject("S") readonly s: object, @inject("T") readonly t: object, @inject("U") readonly u: object')}
      export class C {} export class D {} export class E {} export class F {} export class G {}
      if (process.env.X) { if (process.env.Y) c.register("S", A); else c.register("S", B); } else c.register("S", C);
      if (process.env.Y) { c.register("T", D); c.register("U", E); } else { c.register("T", F); c.register("U", G); }`,
    classChosenByACondition: `${needsS} c.register("S", { useClass: process.env.X ? A : B });`,
    providerChosenByACondition: `${needsS} c.register("S", process.env.X ? { useClass: A } : { useValue: new B() });`,
    fetchedBeforeItIsASingleton: `${top("readonly early: A")} @injectable() export class Late { constructor(readonly one: A, readonly two: A) {} }
      const top = c.resolve(Top); c.registerSingleton(A); export const start = () => [{ top, late: c.resolve(Late) }];`,
  };
  read.sharedFactoryThatNothingFetches = `${needsS} c.register("S", A);
    const make = instanceCachingFactory((x) => ({ none: x.resolve<A>("Later") })); c.register("One", { useFactory: make }); c.register("Two", { useFactory: make });`;
  const unread = {
    singletonThatAChildBuildsFirst: `${top('@inject("S") readonly s: object', "singleton")} ${inner} c.register("S", A);
      const child = c.createChildContainer(); child.register("S", B); export const start = () => [{ inner: child.resolve(Inner) }, { top: c.resolve(Top) }];`,
    resolutionScopeBehindAList: `${needsAll} c.register("S", A, { lifecycle: Lifecycle.ResolutionScoped });`,
    aliasOfAComputedToken: `${needsS} c.register("S", { useToken: "part.a" }); c.register("part.a", A);
      for (const name of "a".split(" ")) c.register("part." + name, B);`,
    computedLifecycle: `${needsS} c.register("S", A, { lifecycle: Number("1") });`,
    reset: `@singleton() export class One {} ${top("readonly one: One")} c.reset();`,
    clearInstances: `${top('@injectAll("S") readonly all: object[]')} c.register("S", A); c.registerInstance("S", new B()); c.clearInstances();`,
    transform: `export class Upper { transform(text: string) { return text.toUpperCase(); } } ${top('@injectWithTransform("S", Upper) readonly s: string')} c.registerInstance("S", "a");`,
    autoInjectable: `${top("readonly a?: A", "autoInjectable")}`,
    decoratorCalledDirectly: `export class One {} singleton()(One); ${top("readonly one: One")}`,
    ownDecoratorWithABody: `const Service = () => (target: any) => { singleton()(target); }; @Service() export class One {} ${top("readonly one: One")}`,
    childMadeBeforeAScopedRegistration: `${needsS} const child = c.createChildContainer(); c.register("S", A, { lifecycle: Lifecycle.ContainerScoped });
      export const start = () => [{ top: c.resolve(Top) }, { top: child.resolve(Top) }];`,
    factoryThatNamesTheParent: `${needsS} c.register(A, A, { lifecycle: Lifecycle.ContainerScoped }); c.register("S", { useFactory: () => new Pair(c.resolve(A)) });
      export class Pair { constructor(readonly a: A) {} } @injectable() export class Inner { constructor(@inject("S") readonly s: Pair) {} }
      function serve() { const child = c.createChildContainer(); child.registerInstance("User", "ada"); return { inner: child.resolve(Inner) }; }
      export const start = () => [{ top: c.resolve(Top) }, serve(), serve()];`,
    containerHandedToUnknownCode: `${needsS} c.register("S", A); const plugin: any = [(into: any) => into["reg" + "ister"]("S", B)].pop(); plugin(c);`,
  };
  const fails = {
    unregistered: ["DI301", needsS],
    unregisteredList: ["DI301", top('@injectAll("S") readonly all: object[]')],
    aliasOfNothing: ["DI301", `${needsS} c.register("S", { useToken: "None" });`],
    cycle: [
      "DI302",
      `@injectable() export class Back { constructor(@inject("Top") readonly top: object) {} } ${needsS} c.register("S", Back); c.register("Top", Top);`,
    ],
    interfaceAsToken: [
      "DI303",
      `export interface Store {} @injectable() export class Disk implements Store {} ${top("readonly store: Store")} c.register("Store", Disk);`,
    ],
    primitiveWithADefault: ["DI303", top("readonly size: number = 3")],
    optionalUnion: ["DI303", top("readonly a: A | undefined")],
    noDecorator: ["DI303", "export class Top { constructor(readonly a: A) {} }"],
    importCircle: [
      "DI303",
      {
        "db.ts": 'import { Top } from "./top";\n@injectable() export class Db { other = () => Top }',
        "top.ts": `import { Db } from "./db";\n${top("readonly db: Db")}`,
        "main.ts": 'import "./db"; import { Top } from "./top";',
      },
    ],
    lifecycleOfAFactory: [
      "DI305",
      `${needsS} c.register("S", { useFactory: () => new A() } as any, { lifecycle: Lifecycle.Singleton });`,
    ],
  };
  return { read, unread, fails };
}
