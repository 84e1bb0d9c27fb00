// Each app fails on real Nest, and starts once the edits of the audit's fix are made.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { appWith } from "../migrate/apps";
import { audit, expectMended, nestApp, nestMain, nestSources, says, start } from "./support";

const oven = "@Injectable() export class Oven {}";
const bakery =
  'import { Oven } from "./oven.js";\n@Controller() export class Bakery { constructor(readonly oven: Oven) {} }';
const kitchen = (lists) => `import { Oven } from "./oven.js";\n@Module({ ${lists} }) export class KitchenModule {}`;
const shop = (lists, head = "") =>
  `import { Bakery } from "./bakery.js";\n${head}\n@Module({ ${lists} }) export class ShopModule {}`;
const importKitchen = 'import { KitchenModule } from "./kitchen.js";';
const root = (imports, head = "") =>
  `${head}\nimport { ShopModule } from "./shop.js";\n@Module({ imports: [${imports}] }) export class AppModule {}`;
const town = (more) =>
  nestApp({
    "oven.ts": oven,
    "bakery.ts": bakery,
    "kitchen.ts": kitchen("providers: [Oven], exports: [Oven]"),
    "shop.ts": shop("controllers: [Bakery]"),
    "app.ts": root("ShopModule"),
    ...more,
  });

describe("DI301", () => {
  test("names the module that does not export the provider", () =>
    expectMended(
      town({
        "kitchen.ts": kitchen("providers: [Oven]"),
        "shop.ts": shop("imports: [KitchenModule], controllers: [Bakery]", importKitchen),
      }),
      `src/bakery.ts(3,58): error DI301: nothing provides Oven in ShopModule, needed by Bakery(oven)
  AppModule -> ShopModule -> Bakery(oven)
  KitchenModule has Oven, but does not export it
  fix: add Oven to the exports of KitchenModule (src/kitchen.ts:3)
`,
    ));

  test("names a module that nothing imports, and mends both lists", () =>
    expectMended(
      town({ "kitchen.ts": kitchen("providers: [Oven]") }),
      says("KitchenModule has Oven, but does not export it, and ShopModule does not import KitchenModule"),
    ));

  test("puts off an import that closes a circle, from whichever side the files load", async () => {
    const circle = kitchen("imports: [ShopModule], providers: [Oven], exports: [Oven]");
    for (const app of [
      root("KitchenModule, ShopModule", importKitchen),
      root("ShopModule, KitchenModule", `import "./shop.js";\n${importKitchen}`),
    ]) {
      const folder = town({ "kitchen.ts": `import { ShopModule } from "./shop.js";\n${circle}`, "app.ts": app });
      await expectMended(folder, says("fix: add forwardRef(() => KitchenModule) to the imports of ShopModule"));
    }
  });

  test("has a module pass on the dynamic one that it imports", () =>
    expectMended(
      nestApp({
        "app.ts": `@Module({}) export class DbModule {
  static at(url: string) { return { module: DbModule, providers: [{ provide: "URL", useValue: url }], exports: ["URL"] }; }
}
@Module({ imports: [DbModule.at("db://a")] }) export class StoreModule {}
@Injectable() export class Users { constructor(@Inject("URL") readonly url: string) {} }
@Module({ imports: [StoreModule], providers: [Users] }) export class AppModule {}`,
      }),
      says("fix: add DbModule to the exports of StoreModule"),
    ));

  test("exports a token as its provider writes it, and reports its consumers together", () =>
    expectMended(
      nestApp({
        "app.ts": `export const TOKENS = { port: Symbol("port") };
@Module({
  providers: [{ provide: TOKENS.port, useValue: 80 }],
})
export class NetModule {}
@Injectable() export class Http { constructor(@Inject(TOKENS.port) readonly port: number) {} }
@Injectable() export class Ws { constructor(@Inject(TOKENS.port) readonly port: number) {} }
@Module({ imports: [NetModule], providers: [Http, Ws] }) export class AppModule {}`,
      }),
      says(
        "needed by Http(port)",
        "also needed by Ws(port)\n  fix: add port to the exports of NetModule (src/app.ts:6)\n",
      ),
    ));

  test("lists a class that no module has, keeping the file's line ends and quotes", async () => {
    const text =
      "import { Bakery } from './bakery.js'\r\n@Module({\r\n  controllers: [Bakery],\r\n  providers: [\r\n    { provide: 'N', useValue: 1 },\r\n  ],\r\n})\r\nexport class ShopModule {}";
    const folder = town({ "kitchen.ts": "export {};", "shop.ts": text });
    await expectMended(folder, says("fix: add Oven to the providers of ShopModule"));
    expect(readFileSync(join(folder, "src/shop.ts"), "utf8")).toContain(
      "import { Oven } from './oven.js'\r\n@Module({\r\n  controllers: [Bakery],\r\n  providers: [\r\n    { provide: 'N', useValue: 1 },\r\n    Oven,\r\n  ],",
    );
  });

  test.each([
    ["a stranger", {}, ["DI301"]],
    ["a package that depends on it", { "nest-pool": "1" }, []],
  ])("a token of a package for Nest, with the module of %s alone", (_, dependencies, errors) => {
    const packageOf = (name, more, declarations) => ({
      [`node_modules/${name}/package.json`]: { name, peerDependencies: { "@nestjs/common": "*", ...more } },
      [`node_modules/${name}/index.d.ts`]: declarations,
    });
    const app = `import { Pool } from "nest-pool";
import { LogModule } from "nest-log";
@Controller() export class Users { constructor(readonly pool: Pool) {} }
@Module({ imports: [LogModule], controllers: [Users] }) export class AppModule {}`;
    const folder = appWith("nest", nestSources({ "app.ts": app }), {
      ...packageOf("nest-pool", {}, "export declare class Pool {}\nexport declare class PoolModule {}"),
      ...packageOf("nest-log", dependencies, "export declare class LogModule {}"),
    });
    expect(audit(folder).errors).toEqual(errors);
  });

  test("finds what only a request would show", () => {
    const folder = town({ "bakery.ts": bakery.replace("@Controller()", "@Controller({ scope: Scope.REQUEST })") });
    expect(audit(folder).errors).toEqual(["DI301"]);
  });

  test("is a warning on one side of a condition, and is not given where a list is not read", async () => {
    const lists = (imports) =>
      shop(`imports: ${imports}, controllers: [Bakery]`, `${importKitchen}\ndeclare const process: any;`);
    const conditional = town({ "shop.ts": lists("process.env.NO_KITCHEN ? [] : [KitchenModule]") });
    expect(audit(conditional).text).toEqual(says("warning DI301", ", if ", "NO_KITCHEN"));
    const unread = town({ "shop.ts": lists("Reflect.get({ all: [KitchenModule] }, process.env.WHICH ?? 'all')") });
    expect(audit(unread)).toMatchObject({
      errors: [],
      unread: [says("Reflect.get"), "Nothing that was read provides Oven, needed by Bakery(oven)."],
    });
    for (const folder of [conditional, unread]) expect(await start(folder)).not.toHaveProperty("failure");
  });
});

describe("DI302 and DI303", () => {
  const pair = {
    "hen.ts": 'import { Egg } from "./egg.js";\n@Injectable() export class Hen { constructor(readonly egg: Egg) {} }',
    "egg.ts": 'import { Hen } from "./hen.js";\n@Injectable() export class Egg { constructor(readonly hen: Hen) {} }',
    "app.ts":
      'import { Egg } from "./egg.js";\nimport { Hen } from "./hen.js";\n@Module({ providers: [Hen, Egg] }) export class AppModule {}',
    "main.ts": nestMain("app.get(Hen).egg.hen === app.get(Hen)", 'import { Hen } from "./hen.js";'),
  };

  test.each([
    ["CommonJS", () => nestApp(pair)],
    ["ES modules", () => appWith("nest", nestSources(pair))],
  ])("a class that is undefined in a circle of imports, in %s", async (_, app) => {
    const wanted = says("error DI303: ", "@Inject(forwardRef(() => Egg))");
    expect(await expectMended(app(), wanted)).toBe(true);
  });

  test("a type import that kept two files out of a circle", async () => {
    const folder = nestApp({ ...pair, "hen.ts": pair["hen.ts"].replace("import", "import type") });
    expect(await expectMended(folder, says("Egg is imported as a type", "do the same on Egg(hen)"))).toBe(true);
  });

  test("a cycle of classes behind tokens", async () => {
    const folder = nestApp({
      "app.ts": `@Injectable() export class Hen { constructor(@Inject("EGG") readonly egg: object) {} }
@Injectable() export class Egg { constructor(readonly hen: Hen) {} }
@Module({ providers: [Hen, { provide: "EGG", useClass: Egg }] }) export class AppModule {}`,
    });
    await expectMended(folder, says("error DI302: cycle: ", "Hen(egg)", "forwardRef"));
  });

  test.each([
    [
      "import type",
      'import type { Heat, Oven } from "./oven.js";\nexport type Used = Heat;\n@Injectable()',
      "Oven",
      "Oven is imported as a type",
    ],
    ["an interface", 'import type { Heat } from "./oven.js";\n@Injectable()', "Heat", "fix: write @Inject(Oven) on it"],
    ["a union", 'import { Oven } from "./oven.js";\n@Injectable()', "Oven | null", "the union Oven | null"],
  ])("%s", async (_, head, type, words) => {
    const folder = nestApp({
      "oven.ts":
        "export interface Heat { degrees: number }\n@Injectable() export class Oven implements Heat { degrees = 200; }",
      "bakery.ts": `${head} export class Bakery { constructor(readonly oven: ${type}) {} }`,
      "app.ts":
        'import { Bakery } from "./bakery.js";\nimport { Oven } from "./oven.js";\n@Module({ providers: [Bakery, Oven] }) export class AppModule {}',
      "main.ts": nestMain("app.get(Bakery).oven?.degrees", 'import { Bakery } from "./bakery.js";'),
    });
    expect(await expectMended(folder, says("src/bakery.ts", "error DI303: Bakery(oven)", words))).toBe(200);
  });

  const undecorated = (members) =>
    nestApp({
      "oven.ts": "@Injectable() export class Oven { degrees = 200; }",
      "bakery.ts": `import { Oven } from "./oven.js";\nexport class Bakery { ${members} }`,
      "app.ts":
        'import { Bakery } from "./bakery.js";\nimport { Oven } from "./oven.js";\n@Module({ providers: [Bakery, Oven] }) export class AppModule {}',
      "main.ts": nestMain("app.get(Bakery).heat()", 'import { Bakery } from "./bakery.js";'),
    });

  test("no decorator on a class whose constructor uses its parameter", async () => {
    const members =
      "heat: () => number; constructor(oven: Oven) { const { degrees } = { degrees: oven.degrees }; this.heat = () => degrees; }";
    const wanted = says("error DI303: Bakery(oven)", "fix: write @Injectable() on Bakery");
    expect(await expectMended(undecorated(members), wanted)).toBe(200);
  });

  test("no decorator on a class that Nest can build is a warning", async () => {
    const folder = undecorated(
      "constructor(private oven: Oven) {} heat() { return 0; } degrees() { return this.oven.degrees; }",
    );
    expect(audit(folder).text).toEqual(says("warning DI303: Bakery(oven)"));
    expect((await start(folder)).result).toBe(0);
  });
});
