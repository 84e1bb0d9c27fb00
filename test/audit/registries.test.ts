// Inversify, tsyringe and awilix build only what is fetched, so a fault elsewhere is no error.
import { appWith } from "../migrate/apps";
import { audit, commonJsApp, expectMended, says, start } from "./support";

const inversify = (body) => ({
  "main.ts": `import { Container, inject, injectable } from "inversify";
export const unused = [inject, injectable];
${body}`,
});
const tsyringe = (body) => `import "reflect-metadata";
import { container, inject, injectable, Lifecycle } from "tsyringe";
export const unused = [inject, injectable, Lifecycle];
${body}`;
const awilix = (body) => ({
  "main.ts": `import { asClass, asValue, createContainer } from "awilix";
export const unused = asValue;
${body}`,
});

const painter = `@injectable() export class Painter { constructor(@inject("Brush") readonly brush: object) {} }
@injectable() export class Studio { constructor(@inject(Painter) readonly painter: Painter) {} }`;

test.each([
  [
    "inversify",
    inversify(`${painter}
const box = new Container();
box.bind(Painter).toSelf();
box.bind(Studio).toSelf();
export const start = () => box.get(Studio);`),
    says(
      "error DI301: nothing provides Brush, needed by Painter(brush)",
      "Studio(painter) -> Painter(brush)",
      'bind("Brush")',
    ),
  ],
  [
    "inversify",
    inversify(`@injectable() export class Hen { constructor(@inject("Egg") readonly egg: object) {} }
@injectable() export class Egg { constructor(@inject("Hen") readonly hen: object) {} }
const box = new Container();
box.bind("Hen").to(Hen);
box.bind("Egg").to(Egg);
export const start = () => box.get("Hen");`),
    says("error DI302: cycle: Hen -> Egg -> Hen", "fix: remove the need Egg(hen)"),
  ],
  [
    "tsyringe",
    { "main.ts": tsyringe(`${painter}\nexport const start = () => container.resolve(Studio);`) },
    says("error DI301: nothing provides Brush", 'register("Brush"'),
  ],
  [
    "awilix",
    awilix(`export class Painter { brush: object; constructor({ brush }: { brush: object }) { this.brush = brush; } }
const box = createContainer();
box.register({ painter: asClass(Painter) });
export const start = () => box.resolve("painter");`),
    says("error DI301: nothing provides brush"),
  ],
])("%s fails where the audit gives an error (%#)", async (library, sources, wanted) => {
  const folder = commonJsApp(library, sources);
  expect(audit(folder).text).toEqual(wanted);
  expect(await start(folder)).toHaveProperty("failure");
});

test("what nothing fetches gives warnings alone", async () => {
  const folder = commonJsApp(
    "inversify",
    inversify(`${painter}
const box = new Container();
box.bind(Painter).toSelf();
box.bind("Name").toConstantValue("Ada");
export const start = () => box.get("Name");`),
  );
  const { text, errors } = audit(folder);
  expect(errors).toEqual([]);
  expect(text).toEqual(says("warning DI301", "if something fetches Painter", "warning DI306: nothing uses Painter"));
  expect((await start(folder)).result).toBe("Ada");
});

test("a class that is undefined in a circle of imports is put off with tsyringe's delay", () => {
  const file = (own, other) => `import { injectable } from "tsyringe";
import { ${other} } from "./${other}.js";
@injectable() export class ${own} { constructor(readonly other: ${other}) {} }`;
  const folder = commonJsApp("tsyringe", {
    "Hen.ts": file("Hen", "Egg"),
    "Egg.ts": file("Egg", "Hen"),
    "main.ts": tsyringe('import { Hen } from "./Hen.js";\nexport const start = () => !!container.resolve(Hen);'),
  });
  return expectMended(folder, says("error DI303: Egg(other)", "@inject(delay(() => Hen))"));
});

test("a singleton that is also built anew by its class is DI304", async () => {
  const folder = commonJsApp("tsyringe", {
    "main.ts": tsyringe(`@injectable() export class Pool {}
@injectable() export class Top { constructor(@inject("Pool") readonly shared: Pool, readonly own: Pool) {} }
container.registerSingleton("Pool", Pool);
export function start() { const top = container.resolve(Top); return top.shared === top.own; }`),
  });
  expect(audit(folder).text).toEqual(says("warning DI304: Pool is built more than once"));
  expect((await start(folder)).result).toBe(false);
});

test.each([
  [false, "warning", { result: true, typeErrors: "" }],
  [true, "error", { failure: expect.stringContaining("shorter lifetime") }],
])("a singleton that holds something scoped, with strict: %s, is a DI305 %s", async (strict, severity, outcome) => {
  const folder = commonJsApp(
    "awilix",
    awilix(`export class User {}
export class Mailer { user: User; constructor({ user }: { user: User }) { this.user = user; } }
const box = createContainer({ strict: ${strict} });
box.register({ user: asClass(User).scoped(), mailer: asClass(Mailer).singleton() });
export const start = () => box.createScope().resolve<Mailer>("mailer").user === box.createScope().resolve<Mailer>("mailer").user;`),
  );
  expect(audit(folder).text.match(/\w+ DI30\d/g)).toEqual([`${severity} DI305`]);
  expect(await start(folder)).toEqual(outcome);
});

test("a controller of inversify-express-utils needs no @injectable of its own", () => {
  const main = `import { Container } from "inversify";
    import { controller } from "inversify-express-utils";
    @controller("/health") export class Health {}
    export const container = new Container();
    container.bind("Port").toConstantValue(80);`;
  const utils = "node_modules/inversify-express-utils";
  const folder = appWith(
    "inversify-6",
    { "main.ts": main },
    {
      [`${utils}/package.json`]: { name: "inversify-express-utils", version: "6.4.3", types: "index.d.ts" },
      [`${utils}/index.d.ts`]: "export declare function controller(path: string): ClassDecorator;",
    },
  );
  expect(audit(folder)).toMatchObject({ errors: [], unread: [] });
});
