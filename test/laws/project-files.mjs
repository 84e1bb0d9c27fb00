// The source files that hold a batch's parts. Each instance reports itself to `probe.js`, which `observe.mjs` supplies.
import { lower, spelled, types } from "./parts.mjs";

const interfaces = [...types.filter((type) => type !== "Db"), "Job"];

const releases = {
  dispose: 'dispose(): void { saw(this, "dispose"); }',
  symbol: '[Symbol.dispose](): void { saw(this, "dispose"); }',
  async: 'async [Symbol.asyncDispose](): Promise<void> { saw(this, "dispose"); }',
};

/** The declaration of a part, on one line. */
export function declarationOf(part, { disposable }) {
  const { name, form, serves, needs, isOpen, parent, release } = part;
  const opened = (text) => (isOpen ? text.replace("Repo<User>", "Repo<T>") : text);
  const parameters = needs
    .map((need) => `${need.name}: ${need.name === "inner" ? opened(need.text) : need.text}`)
    .join(", ");
  const got = `[${needs.map((need) => need.name).join(", ")}]`;
  const type = spelled(serves[0]);
  const make = `make<${type}>("${name}", ${got})`;
  const yields = `{ const it = ${make}; yield it; saw(it, "resumed"); }`;
  const called = `saw(${needs.length > 0 ? "it" : "undefined"}, "${name}", ${got}.slice(1));`;
  const generic = isOpen ? "<T>" : "";
  if (parent) return `export class ${name}${generic} extends ${parent}${generic} {}`;
  switch (form) {
    case "class": {
      const faces = serves.filter((each) => each !== "Db");
      const heritage = [...faces.map((each) => opened(spelled(each))), ...(release === "symbol" ? ["Disposable"] : [])];
      const members = [
        ...serves.map((each) => `declare readonly is${each}: ${each === "Repo" ? (isOpen ? "T" : "User") : "true"};`),
        `constructor(${parameters}) { made(this, ${got}); }`,
        releases[serves.includes(disposable) && release !== "symbol" ? "dispose" : release] ?? "",
        serves.includes(disposable) && release === "symbol" ? releases.dispose : "",
      ];
      const head = `export class ${name}${generic}${heritage.length > 0 ? ` implements ${heritage.join(", ")}` : ""}`;
      return `${head} { ${members.filter(Boolean).join(" ")} }`;
    }
    case "function":
      return `export function ${name}(${parameters}): ${type} { return ${make}; }`;
    case "first":
      return `export function ${name}(${parameters}): ${type} { return ${needs[0].name}[0] ?? ${make}; }`;
    case "async":
      return `export async function ${name}(${parameters}): Promise<${type}> { return ${make}; }`;
    case "generator":
      return `export function* ${name}(${parameters}): Generator<${type}> ${yields}`;
    case "asyncGenerator":
      return `export async function* ${name}(${parameters}): AsyncGenerator<${type}> ${yields}`;
    case "value":
      return `export const ${name}: ${type} = given("${name}");`;
    case "hook":
      return `export function ${name}(${parameters}): void { ${called} }`;
    case "asyncHook":
      return `export async function ${name}(${parameters}): Promise<void> { ${called} }`;
  }
}

function fixedDeclarations({ disposable }) {
  const dispose = (type) => (type === disposable ? " dispose(): void;" : "");
  return {
    parts: [
      "export interface User { readonly user: true }",
      "export interface Order { readonly order: true }",
      ...interfaces.map((type) =>
        type === "Repo"
          ? "export interface Repo<T> { readonly isRepo: T }"
          : `export interface ${type} { readonly is${type}: true;${dispose(type)} }`,
      ),
      ...types.flatMap((type) => [
        `export type ${type}Alias = ${type === "Mailer" ? 'Aliases["mailer"]' : spelled(type)};`,
        `export type ${type}List = readonly ${spelled(type)}[];`,
        `export const some${type}s: ${spelled(type)}[] = [${lower(type)}0, ${lower(type)}1];`,
      ]),
      "export interface Aliases { readonly mailer: Mailer }",
      "export interface Settings { readonly url: string; readonly port: number }",
      'export const settings: Settings = { url: "from settings", port: 1 };',
      "export interface Kit { readonly mainStore: Store }",
      "export type Quote = (count: number) => unknown[];",
      "export function quote(count: number, stores: Store[], db?: Db): unknown[] { return [count, stores, db]; }",
      "export interface Flags { readonly on: boolean }",
      "export function readFlags(f: boolean): Flags { return { on: f }; }",
      "export async function loadFlags(f: boolean): Promise<Flags> { return { on: f }; }",
      "export function readOpposite(f: boolean): Flags { return { on: !f }; }",
      "export function opposite(inner: Flags): Flags { return { on: !inner.on }; }",
      "export function isF(flags: Flags): boolean { return flags.on; }",
      ...["a", "b", "c", "s"].map(
        (x) => `export function is${x.toUpperCase()}(${x}: boolean): boolean { return ${x}; }`,
      ),
      'export function traced<T extends Store | Mailer>(inner: T, clock: Clock): T { return make<T>("traced", [inner, clock]); }',
      'export function tracedByName<T extends Store | Mailer>(inner: T, name: string): T { expectName(inner, name); return make<T>("traced", [inner]); }',
      "export function keyOf(it: object): string { return nameOf(it); }",
      'export function close(it: object): void { saw(it, "close"); }',
      'export async function closeLater(it: object): Promise<void> { saw(it, "closeLater"); }',
      `export class Stranger { declare readonly isStranger: true; constructor() { made(this, []); } ${releases.dispose} }`,
      "export async function makeStranger(): Promise<Stranger> { return new Stranger(); }",
      "export function wrapStranger(inner: Stranger): Stranger { return inner; }",
      'export function greetStranger(it: Stranger): void { saw(it, "greetStranger"); }',
    ],
    own: [
      `export class Clock implements Job { declare readonly isJob: true; constructor() { made(this, []); } ${releases.dispose} }`,
      "export class Helper { constructor(db: Db | undefined, stores: Store[]) { made(this, [db, stores]); } }",
      "export interface Ticking extends Job { dispose(): void }",
      'export function makeClock(): Ticking { return make("Clock", []); }',
      'export function makeHelper(db: Db | undefined, stores: Store[]) { return make<{ readonly helps: true }>("Helper", [db, stores]); }',
      "export class Ticket { constructor(id: string, stores: Store[]) { made(this, [id, stores]); } }",
    ],
    "test/fakes": types.flatMap((type) => [
      `export const fake${type}s: ${spelled(type)}[] = [fake${type}];`,
      `export function giveFake${type}(): ${spelled(type)} { return fake${type}; }`,
    ]),
  };
}

const probe = [
  "export declare function made(instance: object, got: unknown[]): void;",
  "export declare function make<T>(name: string, got: unknown[]): T;",
  "export declare function given<T>(name: string): T;",
  "export declare function saw(instance: object | undefined, event: string, got?: unknown[]): void;",
  "export declare function expectName(inner: object, name: string): void;",
  "export declare function nameOf(instance: object): string;",
];

export class ProjectFiles {
  /** Each exported name, with its file and its declaration. */
  exports = new Map();

  constructor(parts) {
    const declared = [
      ...parts.all.map((part) => [part.file, declarationOf(part, parts)]),
      ...Object.entries({ ...fixedDeclarations(parts), probe }).flatMap(([file, lines]) =>
        lines.map((line) => [file, line]),
      ),
    ];
    for (const [file, line] of declared) {
      const [, word, name] = /^export (?:declare |async )?(\w+)\*? (\w+)/.exec(line);
      this.exports.set(name, { file, line, isType: word === "interface" || word === "type" });
    }
    /** The text of each file, by its path without an ending. */
    this.texts = new Map(
      [...new Set(declared.map(([file]) => file))].map((file) => {
        const body = declared.flatMap(([home, line]) => (home === file ? line : [])).join("\n");
        return [file, this.withImports(file, body)];
      }),
    );
  }

  namesIn(text) {
    return [...new Set(text.replace(/"[^"]*"/g, "").match(/\w+/g))].filter((name) => this.exports.has(name));
  }

  withImports(file, body) {
    const imports = new Map();
    for (const name of this.namesIn(body)) {
      const { file: home, isType } = this.exports.get(name);
      // The files of parts mention each other's classes only as types, so they load in any order.
      const isErased = isType || (home !== "probe" && !/^(test\/|spec)/.test(file));
      if (home !== file) imports.set(home, [...(imports.get(home) ?? []), isErased ? `type ${name}` : name]);
    }
    const up = file.includes("/") ? "../" : "./";
    return [
      ...[...imports].map(([home, names]) => `import { ${names.join(", ")} } from "${up}${home}.js";`),
      body,
    ].join("\n");
  }
}
