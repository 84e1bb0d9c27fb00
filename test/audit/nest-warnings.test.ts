import { applyEdits, audit, nestApp, nestMain, says, start } from "./support";

describe("DI304", () => {
  const sources = (comment = "") => ({
    "tally.ts": "@Injectable() export class Tally { count = 0; }",
    "gate.ts": `import { Tally } from "./tally.js";
@Controller() export class Gate { constructor(readonly tally: Tally) {} }
@Module({ controllers: [Gate], providers: [Tally] }) export class DoorModule {}`,
    "board.ts":
      'import { Tally } from "./tally.js";\n@Controller() export class Board { constructor(readonly tally: Tally) {} }',
    "app.ts": `import { Board } from "./board.js";
import { DoorModule } from "./gate.js";
import { Tally } from "./tally.js";
@Module({
  imports: [DoorModule],
  controllers: [Board],
  ${comment}
  providers: [Tally],
})
export class AppModule {}`,
    "main.ts": nestMain(
      "app.get(Board).tally === app.get(Gate).tally",
      'import { Board } from "./board.js";\nimport { Gate } from "./gate.js";',
    ),
  });

  test("two modules list one class, and after the fix they share it", async () => {
    const folder = nestApp(sources());
    const { text, diagnostics } = audit(folder);
    expect(text).toEqual(says("src/app.ts(9,15): warning DI304: Tally is built 2 times, in DoorModule and AppModule"));
    expect(await start(folder)).toEqual({ result: false, typeErrors: "" });
    applyEdits(diagnostics[0].fixes[0].edits);
    expect(audit(folder).text).toBe("");
    expect(await start(folder)).toEqual({ result: true, typeErrors: "" });
  });

  test.each([
    ["// di-gen-allow DI304", 0],
    ["// di-gen-allow DI306, DI304: each door counts for itself\n  // Another comment.", 0],
    ["// di-gen-allow DI305", 1],
    ["// di-gen-allow DI304\n", 1],
  ])("%j above the line leaves %d", (comment, count) => {
    expect(audit(nestApp(sources(comment))).diagnostics).toHaveLength(count);
  });

  test("useClass where useExisting was meant, but not instances that are wired differently", () => {
    const { text } = audit(
      nestApp({
        "app.ts": `@Injectable() export class Cache {}
@Injectable() export class Db { constructor(@Inject("URL") readonly url: string) {} }
@Controller() export class Old { constructor(readonly db: Db) {} }
@Module({ controllers: [Old], providers: [Db, { provide: "URL", useValue: "old" }] }) export class OldModule {}
@Controller() export class Top { constructor(readonly db: Db, readonly one: Cache, @Inject("CACHE") readonly other: Cache) {} }
@Module({ imports: [OldModule], controllers: [Top],
  providers: [Db, { provide: "URL", useValue: "new" }, Cache, { provide: "CACHE", useClass: Cache }] })
export class AppModule {}`,
      }),
    );
    expect(text.match(/DI30\d.*/g)).toEqual(["DI304: Cache is built 2 times, under the tokens Cache and CACHE"]);
    expect(text).toContain('{ provide: "CACHE", useExisting: Cache }');
  });
});

test("DI305 names what a request scope draws in, and Nest agrees", async () => {
  const folder = nestApp({
    "app.ts": `@Injectable({ scope: Scope.REQUEST }) export class Tenant {}
@Injectable() export class Clock {}
@Injectable() export class Prices { constructor(readonly tenant: Tenant, readonly clock: Clock) {} }
@Injectable({ scope: Scope.REQUEST }) export class Cart { constructor(readonly tenant: Tenant) {} }
@Controller() export class Shop { constructor(readonly prices: Prices) {} }
@Controller({ scope: Scope.REQUEST }) export class Till { constructor(readonly cart: Cart) {} }
@Module({ controllers: [Shop, Till], providers: [Tenant, Clock, Prices, Cart] }) export class AppModule {}`,
    "main.ts": nestMain(
      "[Clock, Prices, Shop].map((each) => [...app.get(ModulesContainer).values()].flatMap((module) => [...module.providers, ...module.controllers]).find(([token]) => token === each)![1].isDependencyTreeStatic())",
      'import { ModulesContainer } from "@nestjs/core";\nimport { Clock, Prices, Shop } from "./app.js";',
    ),
  });
  expect(audit(folder).text).toEqual(
    says(
      "src/app.ts(2,52): warning DI305: Tenant is request-scoped, so Prices and Shop are built for each request too",
      "AppModule -> Shop(prices) -> Prices(tenant) -> Tenant",
    ),
  );
  expect((await start(folder)).result).toEqual([true, false, false]);
});

test("DI306 leaves alone what may be there for what it does", async () => {
  const folder = nestApp({
    "parts.ts": `const Job = (): MethodDecorator => () => {};
@Injectable() export class Idle { readonly seen = new Map<string, number>(); }
@Injectable() export class Hooked { onModuleInit() {} }
@Injectable() export class Heir extends Hooked {}
@Injectable() export class Marked { @Job() run() {} }
@Injectable() export class Fetched {}
@Injectable() export class Noisy { constructor() { setTimeout(() => {}); } }`,
    "app.ts": `import { Fetched, Heir, Hooked, Idle, Marked, Noisy } from "./parts.js";
@Module({ providers: [Idle, Hooked, Heir, Marked, Noisy, Fetched, { provide: "SETUP", useFactory: () => 1 }], exports: [Idle] })
export class AppModule {}`,
    "main.ts": nestMain("!!app.get(Fetched)", 'import { Fetched } from "./parts.js";'),
  });
  const { text, diagnostics } = audit(folder);
  expect(text.match(/DI30\d.*/g)).toEqual(["DI306: nothing uses Idle"]);
  applyEdits(diagnostics[0].fixes[0].edits);
  expect(audit(folder).text).toBe("");
  expect(await start(folder)).toEqual({ result: true, typeErrors: "" });
});
