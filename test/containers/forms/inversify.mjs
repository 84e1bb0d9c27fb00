// Written apps for Inversify. Each has a container `c`, the classes A and B, and a class Top that is fetched twice.
import { importer } from "../random/apps/sketch.mjs";

const names =
  `Container ContainerModule decorate inject injectable injectFromBase injectFromHierarchy multiInject named optional
  postConstruct tagged unmanaged LazyServiceIdentifier`.split(/\s+/);

export function fileOf(_, path, text) {
  const start = text.includes("const start")
    ? ""
    : "export const start = () => [{ top: c.get(Top) }, { top: c.get(Top) }];";
  const made = /\bc = /.test(text) ? "" : "const c = new Container();";
  const classes = "export class S {} @injectable() export class A { a = 1 } @injectable() export class B { b = 1 }";
  const body = path === "main.ts" ? [classes, made, text, start].join("\n") : text;
  return [...importer("inversify", names, ['import "reflect-metadata";'])([body]), body].join("\n");
}

const top = (parameters, members = "") => `@injectable() export class Top { ${members} constructor(${parameters}) {} }`;
const bound = "c.bind(Top).toSelf();";
const needsS = `${top('@inject("S") readonly s: object')} ${bound}`;

export function formsFor(version) {
  const isOld = version < 7;
  const sync = version === 7 ? "Sync" : "";
  const childOf = (parent) => (isOld ? `${parent}.createChild()` : `new Container({ parent: ${parent} })`);
  const named = (name) => `.when${isOld ? "Target" : ""}Named("${name}")`;
  const byDefault = isOld ? ".whenTargetIsDefault()" : ".whenDefault()";
  const module = (body) => `new ContainerModule((${isOld ? "bind" : "{ bind }"}) => { ${body} })`;
  const context = isOld ? "x.container" : "x";
  const both = "export const start = () => [{ top: c.get(Top) }, { inner: child.get(Inner) }];";
  const inner =
    '@injectable() export class Inner { constructor(readonly top: Top, @inject("S") readonly s: object) {} } c.bind(Inner).toSelf();';
  const logs = "log: string[] = [];";
  const hook = (name) => `@postConstruct() ${name}() { this.log.push("${name}"); }`;
  const read = {
    childRebindSparesParent:
      !isOld && `${needsS} c.bind("S").to(A); export const child = ${childOf("c")}; child.rebind${sync}("S").to(B);`,
    childWiresTransientsItsOwnWay: `${needsS} ${inner} c.bind("S").to(A); const child = ${childOf("c")}; child.bind("S").to(B); ${both}`,
    oneSetUpForParentAndChild: `${needsS} ${inner} const child = ${childOf("c")};
      function add(into: Container) { into.bind("S").to(A).inSingletonScope(); } add(c); add(child); ${both}`,
    oneModuleForParentAndChild: `${needsS} ${inner} const child = ${childOf("c")}; const m = ${module('bind("S").to(A).inSingletonScope();')};
      c.load${sync}(m); child.load${sync}(m); ${both}`,
    parentByAssignment:
      isOld &&
      `${needsS} ${inner} c.bind("S").to(A); const child = new Container(); child.parent = c; child.bind("S").to(B); ${both}`,
    singletonOfEachChild: `${top('@inject("S") readonly s: object, @inject("S") readonly same: object, @inject("User") readonly user: string')} ${bound}
      export const start = (users: string[]) => users.map((user) => {
        const child = ${childOf("c")}; child.bind("S").to(A).inSingletonScope(); child.bind("User").toConstantValue(user); return { top: child.get(Top) }; });`,
    chainedList:
      !isOld &&
      `${top('@multiInject("S", { chained: true }) readonly all: object[], @multiInject("S") readonly own: object[]')} ${bound}
      c.bind("S").to(A); const child = ${childOf("c")}; child.bind("S").to(B); export const start = () => [{ top: child.get(Top) }];`,
    isBoundWithName: `${top('@inject("S") @named("a") readonly a: object, @inject("S") @named("b") @optional() readonly b?: object')} ${bound}
      c.bind("S").to(A)${named("a")}; if (!c.${isOld ? 'isBoundNamed("S", "b")' : 'isBound("S", { name: "b" })'}) c.bind("S").to(B)${named("b")};`,
    isBoundUnderCondition: `${needsS} if (process.env.X) c.bind("S").to(A); if (!c.isBound("S")) c.bind("S").to(B);`,
    isCurrentBound: `${needsS} c.bind("S").to(A); const child = ${childOf("c")}; if (!child.isCurrentBound("S")) child.bind("S").to(B);
      export const start = () => [{ top: child.get(Top) }];`,
    everyPostConstruct: `@injectable() export class Base { ${logs} ${hook("one")} }
      @injectable() ${isOld ? "" : "@injectFromBase()"} export class Top extends Base { ${hook("two")} } ${bound}`,
    postConstructOfHierarchy:
      !isOld &&
      `@injectable() export class Root { ${logs} ${hook("one")} } @injectable() export class Base extends Root { ${hook("two")} }
      @injectable() @injectFromHierarchy() export class Top extends Base { ${hook("three")} ${hook("four")} } ${bound}`,
    postConstructThatReturnsAPromise: `@injectable() export class Top { ${logs} @postConstruct() open() { return Promise.resolve().then(() => this.log.push("open")); } }
      c.bind(Top).toSelf().inSingletonScope(); export const start = async () => [{ top: await c.getAsync(Top) }];`,
    heirOfABaseWithProperties:
      isOld &&
      `@injectable() export class Base { @inject(A) extra!: A; constructor(@inject(A) readonly a: A, readonly b?: B) {} }
      @injectable() export class Top extends Base {} ${bound} c.bind(A).toSelf(); c.bind(B).toSelf();`,
    decorateCalls: `export class Top { extra?: object; constructor(readonly s: A) {} } decorate(injectable(), Top); decorate(inject("S") as ParameterDecorator, Top, 0);
      c.bind(A).toSelf(); c.bind("S").to(B); ${bound}`,
    decorateInALoop: `export class One {} export class Top { constructor(readonly s: object) {} } for (const each of [One, Top]) decorate(injectable(), each);
      decorate(inject("S") as ParameterDecorator, Top, 0); c.bind("S").to(One); ${bound}`,
    toServiceAndNames: `${top('@inject("Alias") @named("b") readonly s: object')} ${bound}
      c.bind("S").to(A)${byDefault}; c.bind("S").to(B)${named("b")}; c.bind("Alias").toService("S");`,
    nameAndTagAreNotTheSame: `${top('@inject("S") @named("a b") readonly one: object, @inject("S") @tagged("a", "b") readonly two: object')} ${bound}
      c.bind("S").to(A)${named("a b")}; c.bind("S").to(B).when${isOld ? "Target" : ""}Tagged("a", "b");`,
    twoTags: `${top('@inject("S") @tagged("a", 1) @tagged("b", true) readonly s: object')} ${bound}
      c.bind("S").to(A).when${isOld ? "Target" : ""}Tagged("a", "1"); c.bind("S").to(B).when${isOld ? "Target" : ""}Tagged("b", true);`,
    optionalNeeds: `${top('@multiInject("None") @optional() readonly all: object[], @inject("None") @optional() readonly size: number = 3', '@inject("None") @optional() extra?: object;')} ${bound}`,
    optionalListUnderACondition: `${top('@multiInject("S") @optional() readonly all: A[] | undefined')} ${bound} if (process.env.X) c.bind("S").to(A);`,
    emptyList: !isOld && `${top('@multiInject("None") readonly all: object[]')} ${bound}`,
    unmanagedLast: `${top('@inject("S") readonly s: object, @unmanaged() readonly size = 3')} ${bound} c.bind("S").to(A);`,
    unmanagedFirst: `${top('@unmanaged() readonly first?: object, @inject("S") readonly s?: object')} ${bound} c.bind("S").to(A);`,
    defaultOfAClass: `${top("readonly a: A, readonly b: B = new B()")} ${bound} c.bind(A).toSelf(); c.bind(B).toConstantValue(Object.assign(new B(), { b: 2 }));`,
    rebindAfterAFetch: `${needsS} @injectable() export class Late { constructor(@inject("S") readonly s: object) {} } c.bind(Late).toSelf(); c.bind("S").to(A);
      const early = c.get(Top); c.rebind${sync}("S").to(B); export const start = () => [{ top: early, late: c.get(Late) }];`,
    rebindUnderTwoConditions: `${needsS} c.bind("S").to(A); if (process.env.X) { if (process.env.Y) c.rebind${sync}("S").to(B); }`,
    factoryThatNamesItsContainer: `${needsS} c.bind("T").to(A); c.bind("S").toDynamicValue(() => ({ t: c.get("T") }));
      const child = ${childOf("c")}; child.bind("T").to(B); export const start = () => [{ top: child.get(Top) }];`,
    factoryThatUsesItsContext: `${needsS} c.bind("T").to(A); c.bind("S").toDynamicValue((x) => ({ t: ${context}.get("T") }));
      const child = ${childOf("c")}; child.bind("T").to(B); export const start = () => [{ top: child.get(Top) }];`,
    containerInAField: `${top('@inject("S") readonly s: object')} export class Boot { readonly c: Container;
      constructor() { this.c = new Container({ defaultScope: "Singleton" }); this.c.bind("S").to(A); this.c.bind(Top).toSelf().inTransientScope(); } }
      const { c } = new Boot();`,
    ownDecoratorThatIsOneCall: `const UseS = () => inject("S"); ${top("@UseS() readonly s: A")} ${bound} c.bind(A).toSelf(); c.bind("S").to(B);`,
    baseChecksTurnedOffLater:
      isOld && `c.options.skipBaseClassChecks = true; @injectable() export class Top extends S {} ${bound}`,
    fetchedFunctionThatIsCalled: `${needsS} c.bind("S").to(A); c.bind("Mark").toConstantValue((_: unknown) => 1);
      c.get<(target: unknown) => number>("Mark")(Top);`,
    typesThatTheSpecHasToWriteOut: `type Login = () => { name: string };
      ${top('@inject("Login") readonly login: Login, @inject("Sizes") readonly sizes: Map<string, { size: number }>')} ${bound}
      const login = () => ({ name: "ada" }); c.bind("Login").toDynamicValue((): any => login).inSingletonScope();
      c.bind("Sizes").toDynamicValue((): any => new Map());`,
    typesOfAClassThatIsNotInjectable:
      version === 6.2 &&
      `export class Top { constructor(readonly a: A, @inject("S") readonly s: object) {} } ${bound} c.bind(A).toSelf(); c.bind("S").to(B);`,
    unbindAllAtTheEnd: `${needsS} c.bind("S").to(A); export const stop = () => c.unbindAll();`,
    cycleThroughAFactory: `@injectable() export class Back { constructor(@inject("Make") make: () => object) { void make; } } ${needsS} c.bind("S").to(Back);
      c.bind<any>("Make").toFactory((x) => () => ${context}.get(Top));`,
    unusedBindingThatLacksANeed: `${needsS} c.bind("S").to(A); @injectable() export class Idle { constructor(@inject("None") readonly none: object) {} } c.bind(Idle).toSelf();`,
  };
  const unread = {
    singletonThatAChildBuildsFirst: `${top('@inject("S") readonly s: object')} ${inner} c.bind(Top).toSelf().inSingletonScope(); c.bind("S").to(A);
      const child = ${childOf("c")}; child.bind("S").to(B); export const start = () => [{ inner: child.get(Inner) }, { top: c.get(Top) }];`,
    ownDecoratorWithABody: `const UseS = () => (target: any, key: any, index: number) => { inject("S")(target, key, index); };
      ${top("@UseS() readonly s: A")} ${bound} c.bind(A).toSelf(); c.bind("S").to(B);`,
    decoratorCalledDirectly: `${top("readonly s: A")} inject("S")(Top, undefined, 0); ${bound} c.bind(A).toSelf(); c.bind("S").to(B);`,
    computedScope: `const c = new Container({ defaultScope: ["Singleton" as const].reverse()[0] }); ${needsS} c.bind("S").to(A);`,
    computedOptions: `const c = new Container(JSON.parse('{ "defaultScope": "Singleton" }')); ${needsS} c.bind("S").to(A);`,
    subclassOfContainer: `class Mine extends Container { constructor() { super({ defaultScope: "Singleton" }); } } const c = new Mine(); ${needsS} c.bind("S").to(A);`,
    computedName: `${top('@inject("S") @named("a") readonly s: object')} ${bound} c.bind("S").to(A).when${isOld ? "Target" : ""}Named("B".toLowerCase()); c.bind("S").to(B).when${isOld ? "Target" : ""}Named("A".toLowerCase());`,
    scopeUnderACondition: `${needsS} const binding = c.bind("S").to(A); if (process.env.X) binding.inSingletonScope();`,
    unbindAllAndAgain: `${top('@multiInject("S") readonly s: object[]')} c.bind("S").to(A); c.unbindAll${sync}(); c.bind("S").to(B); ${bound}`,
    unload: `${top('@inject("S") @optional() readonly s?: object')} ${bound} const m = ${module('bind("S").to(A);')}; c.load${sync}(m); c.unload${sync}(m);`,
    requestScopeBehindAFactory: `${top('@inject("S") readonly s: object, @inject("Via") readonly via: object')} ${bound}
      c.bind("S").to(A).inRequestScope(); c.bind("Via").toDynamicValue((x) => ({ s: ${context}.get("S") }));`,
    transientThatCannotBeCopied: `${needsS} let count = 0; c.bind("S").toDynamicValue(() => ({ count: ++count }));`,
    twoContainersOfOneFunction: `${top('@inject("S") readonly s: object')} const make = () => new Container(); const c = make(), other = make();
      c.bind("S").to(A); other.bind("S").to(B); ${bound}`,
    isBoundInACompoundTest: `${needsS} c.bind("S").to(A); if (process.env.X && c.isBound("S")) c.rebind${sync}("S").to(B);`,
    autobindOfOneFetch:
      !isOld && `${top("readonly a: A")} export const start = () => [{ top: c.get(Top, { autobind: true }) }];`,
    promiseAsAConstant: `${top('@inject("S") readonly s: object')} ${bound} c.bind("S").toConstantValue(Promise.resolve(new A()));
      export const start = async () => [{ top: await c.getAsync(Top) }];`,
  };
  const narrowed = {
    computedText: `${top('@inject(A) readonly a: A, @inject("S") readonly s: object, @inject("plugin.x") readonly x: object')} ${bound}
      c.bind(A).toSelf(); c.bind("S").to(A); for (const name of "x y".split(" ")) c.bind(\`plugin.\${name}\`).to(B);`,
    computedClass: `${top('@inject("S") readonly s: object, @inject(B) readonly b: B')} c.bind("S").toConstantValue(1);
      for (const each of new Set([Top, B])) c.bind<unknown>(each).toSelf(); c.bind("Top").to(Top); export const start = () => [{ top: c.get("Top") }];`,
    fetchThatIsHandedOn: `${needsS} c.bind("S").to(A); export const locator = { get: c.get.bind(c) };`,
  };
  const fails = {
    unboundBesideAComputedToken: [
      "DI301",
      `${needsS} for (const name of "x".split(" ")) c.bind("plugin." + name).to(B);`,
    ],
    unbound: ["DI301", needsS],
    aliasOfNothing: ["DI301", `${needsS} c.bind("S").toService(A);`],
    optionalAliasOfNothing: version < 8 && [
      "DI301",
      `${top('@inject("S") @optional() readonly s?: object')} ${bound} c.bind("S").toService(A);`,
    ],
    anotherFaultOnEachSide: [
      "DI301",
      `${needsS} if (process.env.X === "on") { c.bind("S").to(A); c.bind("S").to(B); } else if (process.env.X !== "on") c.bind("T").to(A);`,
    ],
    classThatACallMarks: version !== 6.2 && [
      "DI303",
      `export class Top { constructor(readonly a: A) {} } decorate(injectable(), Top); ${bound} c.bind(A).toSelf();`,
    ],
    unboundClass: ["DI301", `${top("readonly a: A")} ${bound}`],
    boundTwice: ["DI301", `${needsS} c.bind("S").to(A); c.bind("S").to(B);`],
    otherName: [
      "DI301",
      `${top('@inject("S") @named("b") readonly s: object')} ${bound} c.bind("S").to(A)${named("a")};`,
    ],
    onlyInTheChild: ["DI301", `${needsS} ${childOf("c")}.bind("S").to(A);`],
    unboundInAFactory: ["DI301", `${needsS} c.bind("S").toDynamicValue((x) => ${context}.get<object>("None"));`],
    unboundBehindAClassThatIsNotExported: [
      "DI301",
      `@injectable() class Hidden { constructor(@inject("None") readonly none: object) {} } ${needsS} c.bind("S").to(Hidden);`,
    ],
    emptyRequiredList: isOld && ["DI301", `${top('@multiInject("None") readonly all: object[]')} ${bound}`],
    cycle: [
      "DI302",
      `@injectable() export class Back { constructor(@inject("Top") readonly top: object) {} } ${needsS} c.bind("S").to(Back); c.bind("Top").to(Top);`,
    ],
    interfaceAsToken: ["DI303", `export interface Store {} ${top("readonly store: Store")} ${bound}`],
    noDecorator: version !== 6.2 && [
      "DI303",
      `export class Top { constructor(readonly a: A) {} } ${bound} c.bind(A).toSelf();`,
    ],
    typeImport: [
      "DI303",
      {
        "db.ts": "@injectable() export class Db {}",
        "top.ts": `import type { Db } from "./db";\n${top("readonly db: Db")}`,
        "main.ts": `import { Db } from "./db"; import { Top } from "./top"; c.bind(Db).toSelf(); ${bound}`,
      },
    ],
    importCircle: [
      "DI303",
      {
        "db.ts": 'import { Top } from "./top";\n@injectable() export class Db { other = () => Top }',
        "top.ts": `import { Db } from "./db";\n${top("@inject(Db) readonly db: Db")}`,
        "main.ts": `import { Db } from "./db"; import { Top } from "./top"; c.bind(Db).toSelf(); ${bound}`,
      },
    ],
    lostTokenOfAnUnusedBinding: !isOld && [
      "DI303",
      `${top("")} ${bound} @injectable() export class Idle { constructor(readonly name: string) {} } c.bind(Idle).toSelf();`,
    ],
    lostTokenOfABase: !isOld && [
      "DI303",
      `${top("")} ${bound} @injectable() export class Base { constructor(readonly name: string) {} } @injectable() @injectFromBase() export class Idle extends Base {}`,
    ],
    baseWithNoDecorator: version === 6 && ["DI303", `@injectable() export class Top extends S {} ${bound}`],
    asyncBindingInASyncFetch: ["DI301", `${needsS} c.bind("S").toDynamicValue(async () => new A());`],
  };
  return { read, unread, narrowed, fails };
}
