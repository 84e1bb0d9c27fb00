// Ways to write a set-up that a reader of syntax could get wrong. Each form registers one token, and the real container
// says what that gets. The spec has to give the same, unless the form is one that has to be listed as not read.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runNode } from "../support/project";
import { compile, generate } from "../support/wiring";
import { appWith, migrate } from "./apps";

// `put(x)` stands for a registration of the value x under the form's token, which is `KEY`.
const read = {
  earlyReturn: 'put("a"); (() => { if (yes()) return; put("b"); })();',
  returnInElse: 'put("a"); (() => { if (no()) { void 0; } else return; put("b"); })();',
  returnInChain: '(() => { if (no()) return put("a"); else if (yes()) return put("b"); put("c"); })();',
  breakInCase: 'switch (word()) { case "word": if (yes()) { put("a"); break; } put("b"); break; default: put("c"); }',
  emptyLastCase: 'put("a"); switch (word()) { default: put("b"); break; case "word": }',
  continueInLoop: 'for (const each of ["a", "b"]) { if (each === "b") continue; put(each); }',
  tryThatRethrows: 'try { put("a"); } catch (error) { throw error; }',
  tryFinally: 'try { put("a"); } finally { put("b"); }',
  getter: 'if (Switches.isOn) put("a"); else put("b");',
  staticFlag: 'if (Switches.isLive) put("a"); else put("b");',
  flagSetElsewhere: 'const { isLoud } = flags; if (flags.isLoud) put("a"); else put("b"); void isLoud;',
  pushed: 'const list = ["a"]; list.push("b"); for (const each of list) put(each);',
  pushedTooLate: 'const list = ["a"]; for (const each of list) put(each); list.push("b");',
  table: 'for (const [key, text] of [[KEY, "a"], [KEY, "b"]] as const) container.registerInstance(key, text);',
  undefinedForDefault: 'const add = (text = "a") => put(text); add(undefined);',
  defaultInPattern: 'const add = ({ key = KEY }: { key?: string }) => container.registerInstance(key, "a"); add({});',
  memberFunction: 'const steps = { one: () => put("a"), two: () => put("b") }; steps.two(); steps.one();',
  overridden: `class Base { add() { put("a"); } } class Heir extends Base { override add() { put("b"); } }
    new Base().add(); const heir: Base = new Heir(); heir.add();`,
  behindInterface: `interface Setup { add(): void } class Real implements Setup { add() { put("b"); } }
    put("a"); const setup: Setup = new Real(); setup.add();`,
  asAny: 'put("a"); (container as any).registerInstance(KEY, "b");',
  ownInterface: `interface Registrar { registerInstance(key: string, value: string): unknown }
    const add = (into: Registrar) => into.registerInstance(KEY, "b"); put("a"); add(container);`,
  quotedMethod: 'put("a"); container["registerInstance"](KEY, "b");',
  symbolInLoop: `for (const [key, text] of [[KEY, "a"], ["spare", "b"]]) { const own = Symbol();
    container.registerInstance(own, text); container.register(key, { useToken: own }); }`,
  ownDecorator: 'const adds = (text: string) => (_: unknown) => void put(text); put("a"); @adds("b") class Marked {}',
  bareDecorator: 'function adds(_: unknown) { put("b"); } put("a"); @adds class Marked {}',
  curried:
    'const adds = (text: string) => () => put(text); const [late, early] = [adds("a"), adds("b")]; early(); late();',
  aliasedConstant:
    'const other = opaque; container.registerInstance(other, "a"); container.register(KEY, { useToken: opaque });',
};

const unread = {
  tryCatch: 'try { yes(); put("a"); } catch { put("b"); }',
  swallowed: 'put("a"); try { JSON.parse(word()); put("b"); } catch {}',
  whileLoop: 'put("a"); while (no()) put("b");',
  countedLoop: 'put("a"); for (let count = 0; count < 0; count++) put("b");',
  unknownList: 'put("a"); for (const _ of word().split(" ").slice(1)) put("b");',
  breakInLoop: 'for (const each of ["a", "b"]) { put(each); if (yes()) break; }',
  nestedReturn: 'put("a"); (() => { if (yes()) { if (yes()) return; } put("b"); })();',
  returnInLoop: 'put("a"); (() => { for (const _ of word()) return; put("b"); })();',
  fallThrough: 'switch (word()) { case "word": put("a"); default: put("b"); }',
  callback: 'put("a"); setTimeout(() => put("b"));',
  then: 'void Promise.resolve().then(() => put("b")); put("a");',
  notAwaited: 'const add = async () => { await 0; put("b"); }; void add(); put("a");',
  coalesced: 'put("a"); (word() as string | undefined) ?? put("b");',
  optionalCall: 'put("a"); (undefined as ((given: unknown) => void) | undefined)?.(put("b"));',
  field: 'put("a"); class Never { added = put("b"); } void Never;',
  uncalled: 'put("a"); function add() { put("b"); } void add;',
  dispatched: `class Base { add() { put("a"); } } class Heir extends Base { override add() { put("b"); } }
    const all: Base[] = [new Base(), new Heir()]; all[Number(no())]!.add();`,
  twice: 'const add = () => put("a"); add(); put("b"); add();',
  flagSetBetween: 'if (flags.isLate) put("a"); else put("b"); flags.isLate = true;',
  valueSetLater: "put(texts.current); texts.current = word();",
  listChangedByHelper:
    'put("a"); const list = ["a"]; const grow = (all: string[]) => all.push("b"); grow(list); list.forEach(() => put("c"));',
  listChangedElsewhere: 'put("a"); for (const _ of plugins) put("b");',
  listReversed: 'put("a"); const list = ["a", "b"]; list.reverse(); list.forEach(() => put("c"));',
  providerChanged: 'const given = { useValue: "a" }; given.useValue = "b"; container.register(KEY, given);',
  unknownSpread:
    'container.register(KEY, { useValue: "a", ...(JSON.parse(\'{"useValue":"b"}\') as object) as { useValue?: string } });',
  counted: 'container.registerInstance("first", next()); put(next());',
  oneObjectTwice: 'const given = { useValue: {} }; container.register("first", given); container.register(KEY, given);',
  unimportedFile: 'put("a");',
  importedLater: 'put("a"); if (no()) await import("./later.js");',
};

const helpers = `
  export const yes = () => Date.now() > 0, no = () => Date.now() < 0, word = () => "WORD".toLowerCase();
  export class Switches { static isLive = false; static get isOn() { return no(); } }
  Switches.isLive = yes();
  export const flags = { isLoud: false, isLate: false }, texts = { current: "a" }, plugins: string[] = [];
  flags.isLoud = yes();
  let count = 0;
  export const next = () => String(count++);
  export const opaque = word().repeat(2);`;

function appOf(forms, more = {}) {
  const blocks = Object.entries(forms).map(([name, code]) => {
    const written = code.replace(/\bput\(/g, "container.registerInstance(KEY, ").replaceAll("KEY", `"${name}"`);
    return `{ ${written} }`;
  });
  // A class for each need keeps the report's lists short enough to be whole.
  const probes = Object.keys(forms).map(
    (name) => `@injectable() export class ${name}_ { constructor(@inject("${name}") readonly got: string) {} }`,
  );
  return appWith("tsyringe", {
    "helpers.ts": helpers,
    "grow.ts": 'import { plugins as all } from "./helpers.js";\nall.push("one");',
    "probes.ts": `import "reflect-metadata";\nimport { inject, injectable } from "tsyringe";\n${probes.join("\n")}`,
    "old.ts": `// @ts-nocheck
      import * as probes from "./probes.js";
      import { container } from "tsyringe";
      import { flags, next, no, opaque, plugins, Switches, texts, word, yes } from "./helpers.js";
      import "./grow.js";
      ${blocks.join("\n")}
      export const got = { ${Object.keys(forms).map((name) => `${name}: container.resolve(probes.${name}_).got`)} };`,
    ...more,
  });
}

test("forms that are read give what the real container gives", () => {
  const folder = appOf(read);
  const count = Object.keys(read).length;
  expect(migrate(folder).text).toContain(`${count} equal, 0 by an input, 0 different, 0 not read`);
  writeFileSync(
    join(folder, "show.mjs"),
    `const { got } = await import("./out/old.js");
    const app = (await import("./out/app.container.gen.js")).createApp();
    const roots = [];
    for (const name in got) roots.push([name, (app[name] ?? app[name + "Root"]).got]);
    console.log(JSON.stringify([got, Object.fromEntries(roots)]));`,
  );
  expect(generate(folder).diagnostics).toBe("");
  expect(compile(folder)).toBe("");
  const { stdout, stderr } = runNode(folder, ["show.mjs"]);
  expect(stderr).toBe("");
  const [before, after] = JSON.parse(stdout);
  expect(after).toEqual(before);
});

describe("each other form is listed as not read, with the need that it could change:", () => {
  const registers = (name) => `import { container } from "tsyringe";\ncontainer.registerInstance("${name}", "b");`;
  let folder, report;
  beforeAll(() => {
    folder = appOf(unread, { "sandbox.ts": registers("unimportedFile"), "later.ts": registers("importedLater") });
    report = migrate(folder).text;
  });

  test.each(Object.keys(unread))("%s", (name) => {
    expect(report).toMatch(new RegExp(`^  src/\\w+\\.ts:\\d+:\\d+: .* It could change .*\\b${name}_\\(got\\)`, "m"));
  });

  test("and fails the check only under --strict", () => {
    const counts = `0 equal, 0 by an input, 0 different, ${Object.keys(unread).length} not read`;
    expect(migrate(folder, { check: true })).toEqual({ status: 0, text: expect.stringContaining(counts) });
    expect(migrate(folder, { check: true, strict: true }).status).toBe(1);
  });
});

test("a call of the container by a computed name could change any need", () => {
  const { text } = migrate(appOf({ computed: 'put("a"); container[word()]?.();' }));
  expect(text).toContain("Which of the container's methods this calls cannot be read. It could change any need.");
  expect(text).toContain("Needs: 0 equal, 0 by an input, 0 different, 1 not read.");
  expect(text).toContain("changes none: 1 equal, 0 by an input, 0 different, 0 not read.");
});

test("a factory that shares a changing variable, or works out what to fetch, is an input", () => {
  const { text } = migrate(
    appOf({
      shared: 'let text = "a"; setTimeout(() => (text = "b")); container.register(KEY, { useFactory: () => text });',
      named: "container.register(KEY, { useFactory: (box) => (name) => box.resolve(name) });",
    }),
  );
  expect(text).toContain("0 equal");
  expect(text).toContain("its code shares the variable text, which changes");
  expect(text).toContain("Pass the input named:");
});

test("what decides whether a container is made at all is no doubt about it, also where an object holds it", () => {
  const old = `import { Container, inject, injectable } from "inversify";
    @injectable() export class Disk {}
    @injectable() export class Packer { constructor(@inject(Disk) readonly disk: Disk) {} }
    interface Facade { load(): void; packer(): Packer }
    class Wiring implements Facade {
      private readonly box = new Container();
      load() { this.box.bind(Disk).toSelf(); this.box.bind(Packer).toSelf(); }
      packer() { return this.box.get(Packer); }
    }
    function pack() { const wiring: Facade = new Wiring(); wiring.load(); return wiring.packer(); }
    export function packAll(files: string[]) { for (const _ of files) pack(); }
    export function tryToPack() { try { pack(); } catch { void 0; } }`;
  const { text } = migrate(appWith("inversify", { "old.ts": old }));
  expect(text).toContain("Read 2 providers and 1 need from Inversify.\nNeeds: 1 equal");
  expect(text).not.toContain("Not read");
});
