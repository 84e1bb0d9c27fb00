// Every member of each library's API is read, reported or known to be harmless, and what is said to be reported is.
import { join } from "node:path";
import { appWith } from "../migrate/apps";
import { loadBuilt } from "../support/project";
import { apiOf } from "./api";

const decorated = (decorator) =>
  `@lib.injectable() export class K# { constructor(${decorator} a: any) {} } c.resolve(K#);`;

/** For each library, how an app starts, and a line that uses a member, by `Owner.name`. `#` is the line's number. */
const apps = {
  inversify: {
    start: "const c = new lib.Container(); @lib.injectable() export class A {}",
    uses: [
      [/^BindingToSyntax\./, 'c.bind("T#").NAME(x); c.get("T#");'],
      [/Syntax\./, 'c.bind("T#").to(A).NAME(x); c.get("T#");'],
      [/Context\./, 'c.bind("T#").toDynamicValue((context) => context.NAME); c.get("T#");'],
      [/LoadOptions\./, 'c.load(new lib.ContainerModule(({ NAME }) => { NAME("T#", x); }));'],
      [/Module\./, "new lib.OWNER(x).NAME(x);"],
      [/\.merge$/, "lib.Container.merge(x, x);"],
    ],
  },
  tsyringe: {
    start: "const c = lib.container;",
    uses: [
      [/autoInjectable$/, "@lib.NAME() export class K# {}"],
      [/WithTransform$/, decorated('@lib.NAME("T#", x)')],
      [/Factory$/, 'c.register("T#", { useFactory: lib.NAME(x, x, x) }); c.resolve("T#");'],
    ],
  },
  awilix: {
    start: "const c = lib.createContainer();",
    uses: [[/^ContainerOptions\./, "lib.createContainer({ NAME: x });"]],
  },
};
const otherUses = [
  [/^\./, "lib.NAME(x);"],
  [/./, "c.NAME(x);"],
] as const;

describe.each([
  ["inversify", "inversify-6", "inversify6"],
  ["inversify", "inversify-6.2", "inversify62"],
  ["inversify", "inversify-7", "inversify7"],
  ["inversify", "inversify", "inversify"],
  ["tsyringe", "tsyringe", "tsyringe"],
  ["tsyringe", "tsyringe-neo", "tsyringe-neo"],
  ["awilix", "awilix", "awilix"],
])("the reader of %s, with %s", (library, version, folder) => {
  const { forms, packages } = loadBuilt(`transformer/foreign/read/${library}/forms.js`);
  const api = apiOf(`containers/node_modules/${folder}`, packages, forms);

  test("knows of every member of the API", () => {
    expect(api.read.length).toBeGreaterThan(25);
    expect(api.unknown).toEqual([]);
  });

  test("lists the use of each member that it does not read", () => {
    const { start, uses } = apps[library];
    const lines = api.reported.map(({ owner, name }, index) => {
      const [, line] = [...uses, ...otherUses].find(([pattern]) => pattern.test(`${owner}.${name}`));
      return line.replaceAll("NAME", name).replace("OWNER", owner).replaceAll("#", index);
    });
    const head = `import * as lib from "${version === "tsyringe-neo" ? version : library}"; declare const x: any; ${start}`;
    const project = appWith(version, { "old.ts": [head, ...lines].join("\n") });
    const { Migration } = loadBuilt("transformer/foreign/migrate/migration.js");
    const listed = new Migration(join(project, "tsconfig.json")).old.unread.map(({ place }) => place.line - 2);
    expect(lines.length).toBeGreaterThan(3);
    expect(lines.filter((_, index) => !listed.includes(index))).toEqual([]);
  });
});

test("a member that no list has fails that test", () => {
  const { forms, packages } = loadBuilt("transformer/foreign/read/tsyringe/forms.js");
  const fewer = { ...forms, read: forms.read.filter((name) => name !== "isOptional"), reported: [] };
  const { unknown } = apiOf("containers/node_modules/tsyringe", packages, fewer);
  expect(unknown).toEqual(
    expect.arrayContaining(["DependencyContainer.reset", "options.isOptional", "autoInjectable"]),
  );
});
