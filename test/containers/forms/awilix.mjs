// Written apps for awilix. Each has a container `c`, the classes A and B, and a name `top` that is fetched twice.
import { importer } from "../random/apps/sketch.mjs";

const names = "aliasTo asClass asFunction asValue createContainer InjectionMode Lifetime RESOLVER".split(" ");

export function fileOf(_, path, text) {
  const start = text.includes("const start")
    ? ""
    : 'export const start = () => [{ top: c.resolve("top") }, { top: c.cradle.top }];';
  const made = /\bc = /.test(text) ? "" : "const c = createContainer();";
  const body =
    path === "main.ts" ? ["export class A { a = 1 } export class B { b = 1 }", made, text, start].join("\n") : text;
  return [...importer("awilix", names)([body]), body].join("\n");
}

const top = "export class Top { s; constructor({ s }: { s: object }) { this.s = s; } }";
const needsS = `${top} c.register({ top: asClass(Top) });`;
const strict = "const c = createContainer({ strict: true });";
const classic = 'const c = createContainer({ injectionMode: "CLASSIC" });';

export function formsFor() {
  const read = {
    scopeOverridesAName: `${needsS} export class Inner { top; constructor({ top }: { top: Top }) { this.top = top; } }
      c.register({ s: asClass(A), inner: asClass(Inner) }); const scope = c.createScope(); scope.register({ s: asClass(B) });
      export const start = () => [{ top: c.resolve("top") }, { inner: scope.resolve("inner") }];`,
    strictSingletonIsBuiltAtTheTop: `${strict} ${top} c.register({ top: asClass(Top).singleton(), s: asValue(new A()) });
      const scope = c.createScope(); scope.register({ s: asValue(new B()) }); export const start = () => [{ top: scope.resolve("top") }, { top: c.resolve("top") }];`,
    defaultThatEachScopeReplaces: `export class Top { user; constructor({ user }: { user: string }) { this.user = user; } } c.register({ top: asClass(Top).scoped(), user: asValue("nobody") });
      export const start = (users: string[]) => users.map((user) => ({ top: c.createScope().register({ user: asValue(user) }).resolve("top") }));`,
    newObjectForEachScope: `${top} c.register({ top: asClass(Top).scoped() });
      export const start = (users: string[]) => users.map(() => { const scope = c.createScope(); scope.register({ s: asValue({ count: 0 }) }); return { top: scope.resolve("top") }; });`,
    defaultInClassicMode: `${classic} export class Top { constructor(readonly s: object, readonly size = 3) {} } c.register({ top: asClass(Top), s: asClass(A) });`,
    registeredUnderACondition: `${classic} export class Top { constructor(readonly s: object | null = null) {} } c.register({ top: asClass(Top) }); if (process.env.X) c.register({ s: asClass(A) });`,
    allowUnregistered:
      'c.register({ top: asFunction(() => ({ s: c.resolve("none", { allowUnregistered: true }) })) });',
    hasRegistration: `${needsS} if (process.env.X) c.register({ s: asClass(A) }); if (!c.hasRegistration("s")) c.register({ s: asClass(B) });`,
    injectorThatFetches: `${top} c.register({ top: asClass(Top).inject((x) => ({ s: x.resolve("other") })), s: asClass(A), other: asClass(B).singleton() });`,
    ownOptionsWinOverGivenOnes: `${needsS} export class One { static [RESOLVER] = { lifetime: Lifetime.SINGLETON }; } c.register({ s: asClass(One, { lifetime: "TRANSIENT" }) });`,
    oneResolverForTwoNames: `export class Top { a; b; constructor({ a, b }: { a: A; b: A }) { this.a = a; this.b = b; } }
      const one = asClass(A).singleton(); c.register({ top: asClass(Top), a: one, b: one });`,
    leakSafeInStrictMode: `${strict} ${top} c.register({ top: asClass(Top).singleton(), s: asClass(A, { isLeakSafe: true }) });`,
    unusedNameThatLacksANeed: `${top} c.register({ top: asClass(A), idle: asFunction(() => 1) }); if (process.env.X) c.register({ more: asClass(B) });`,
    cycleThatIsReadLate: `export class Top { s; constructor({ s }: { s: Back }) { this.s = s; } }
      export class Back { #deps; constructor(deps: { top: Top }) { this.#deps = deps; } up() { return this.#deps.top; } }
      c.register({ top: asClass(Top).singleton(), s: asClass(Back).singleton() });`,
  };
  const unread = {
    singletonOnAScope: `${needsS} c.register({ s: asClass(A).singleton() }); const scope = c.createScope(); scope.register({ s: asClass(B).singleton() });
      export const start = () => [{ top: scope.resolve("top") }, { top: c.resolve("top") }];`,
    replacedAfterItWasKept: `${needsS} c.register({ s: asClass(A).singleton() }); c.resolve("s"); c.register({ s: asClass(B).singleton() });`,
    computedLifetime: `${needsS} const scoped = "singleton".toUpperCase() as "SINGLETON"; c.register({ s: asClass(A, { lifetime: scoped }) });`,
    computedOptions: `${needsS} c.register({ s: asClass(A, JSON.parse('{ "lifetime": "SINGLETON" }')) });`,
    computedMode: `const c = createContainer({ injectionMode: "classic".toUpperCase() as "CLASSIC" }); export class Top { constructor(readonly s: A) {} } c.register({ top: asClass(Top), s: asClass(A) });`,
    resolverOfItsOwn: `${needsS} c.register({ s: { resolve: () => new A() } });`,
    cacheIsFilled: `${needsS} c.register({ s: asClass(A).singleton() }); c.cache.set("s", { resolver: asValue(1), value: new B() });`,
    registeredFromEntries: `${needsS} c.register({ s: asClass(A) }); c.register(Object.fromEntries([["s", asClass(B)]]));`,
  };
  const narrowed = {
    buildThatIsHandedOn: `${needsS} c.register({ s: asClass(A) }); export const builders = [c.build];`,
    resolversOfKnownNames: `${needsS} type Values = <T extends object>(values: T) => { [K in keyof T]: ReturnType<typeof asValue<T[K]>> };
      const resolversOf: Values = (values) => Object.entries(values).reduce((all: any, [key, value]) => ({ ...all, [key]: asValue(value) }), {});
      c.register({ ...resolversOf({ size: 1 }), s: asClass(A) });`,
  };
  const fails = {
    unregistered: ["DI301", needsS],
    optionalByItsTypeAlone: [
      "DI301",
      "export class Top { s; constructor({ s = 1 }: { s?: number }) { this.s = s; } } c.register({ top: asClass(Top) });",
    ],
    questionMarkInClassicMode: [
      "DI301",
      `${classic} export class Top { constructor(readonly s?: object) {} } c.register({ top: asClass(Top) });`,
    ],
    onlyOnAScope: ["DI301", `${needsS} c.createScope().register({ s: asClass(A) });`],
    inWhatIsBuilt: [
      "DI301",
      `${top} c.register({ a: asClass(A) }); export const start = () => [{ top: c.build(Top) }];`,
    ],
    destructuredFromTheCradle: [
      "DI301",
      "c.register({ a: asClass(A) }); export const start = () => { const { top } = c.cradle; return [{ top }]; };",
    ],
    cycle: ["DI302", `${needsS} c.register({ s: aliasTo("top") });`],
    destructuredInClassicMode: ["DI303", `${classic} ${needsS} c.register({ s: asClass(A) });`],
    leak: ["DI305", `${strict} ${top} c.register({ top: asClass(Top).singleton(), s: asClass(A) });`],
    leakThroughAnAlias: [
      "DI305",
      `${strict} ${top} c.register({ top: asClass(Top).singleton(), s: aliasTo("a"), a: asClass(A).scoped() });`,
    ],
    strictSingletonOnAScope: [
      "DI305",
      `${strict} c.register({ top: asClass(A) }); c.createScope().register({ s: asClass(A).singleton() });`,
    ],
  };
  return { read, unread, narrowed, fails };
}
