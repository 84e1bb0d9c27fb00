// The text of the two files that keep the old calls working: the bridge, and the table of tokens.
import type { Linker } from "../../../graph/data/linking.js";
import { type Code, keyOf } from "../../read/code.js";
import { boundToScope, type OldNeed } from "../../read/old-graph.js";
import { Imports } from "../spec/imports.js";
import { comment, filled } from "../spec/lines.js";
import type { Dialect, Part } from "./dialect.js";
import type { Moved } from "./graph.js";
import { textOf } from "./token-code.js";

export interface BridgeOptions {
  readonly library: string;
  readonly keepsLibrary: boolean;
  /** The library's names that the app still uses, and the features that the spec does. */
  readonly used: ReadonlySet<string>;
  /** Modules that the library used to load for the app. */
  readonly polyfills: readonly string[];
}

export function bridgeText(dialect: Dialect, { library, keepsLibrary, used, polyfills }: BridgeOptions): string {
  const part: Part = (names, text, otherwise = "") =>
    names.split(" ").some((name) => used.has(name)) ? text.replace(/^\n/, "\0\n") : otherwise;
  const heading = keepsLibrary
    ? `Registers the spec's roots with ${library}, and lets the spec read what that still has. This file is yours.`
    : `The calls of ${library} that the app still makes, over the spec's roots. This file is yours: delete a call once nothing makes it.`;
  const body = keepsLibrary ? dialect.adapter(part, library) : dialect.standIn(part);
  const text = [comment(heading), ...polyfills.map((each) => `import ${JSON.stringify(each)};`), body].join("\n");
  // A part that is left out leaves its indent behind. One that starts with a blank line has marked that.
  return `${text
    .replace(/^ +\n/gm, "")
    .replace(/ *\0/g, "")
    .replace(/\n{3,}/g, "\n\n")
    .replace(/\n\n(?= *\})/g, "\n")
    .trimEnd()}\n`;
}

export interface TableOptions {
  readonly linker: Linker;
  /** Gives an export of the bridge, or of the generated file. */
  readonly fromBridge: (name: string, typeOnly?: boolean) => Code;
  readonly create: Code;
  readonly rootNames: ReadonlyMap<OldNeed, string>;
}

export const connect = "connectSpec";

export function tableText(dialect: Dialect, { graph, rows }: Moved, options: TableOptions): string {
  const imports = new Imports(options.linker, {
    globals: new Set(),
    bound: new Set(["app", "scope", "container", "bridge", connect]),
  });
  const scoped = boundToScope(graph.providers);
  const readOf = (root: OldNeed) => {
    const name = options.rootNames.get(root)!;
    const member = keyOf(name) === name ? `.${name}` : `[${keyOf(name)}]`;
    return root.providers.some((each) => scoped.has(each)) ? `(_, scope) => scope()${member}` : `(app) => app${member}`;
  };
  const hasInput = graph.providers.some(({ source }) => source.kind === "input");
  const create = `create: ${hasInput ? "(bridge)" : "()"} => ${imports.render(options.create)}(${hasInput ? "{ bridge }" : ""})`;
  const wiring = `{ ${create}${scoped.size > 0 ? ", open: (app) => app.createRequestScope()" : ""} }`;
  const serve = imports.render(options.fromBridge("serve"));
  const type = dialect.creates && imports.render(options.fromBridge(dialect.containerType, true));
  let body: string;
  if (dialect.hasCradle) {
    const names = rows.map(({ token }) => textOf(token.key)!);
    const members = rows.map(({ root }, index) => `${keyOf(names[index]!)}: ${readOf(root)},\n`);
    const wired = rows.flatMap(({ how }, index) => (how === "wired" ? JSON.stringify(names[index]) : []));
    const more = wired.length > 0 ? `, [\n${filled(wired).join(",\n")},\n]` : "";
    body = `export function ${connect}<Cradle extends object>(container: ${type}<Cradle>) {\nreturn ${serve}(container, ${wiring}, {\n${members.join("")}}${more});\n}`;
  } else {
    const lines = rows.map(({ code, root, how }) => {
      const kind = typeof how === "object" ? `{ name: ${JSON.stringify(how.name)} }` : how && JSON.stringify(how);
      return `[${imports.render(code)}, ${readOf(root)}${kind ? `, ${kind}` : ""}],\n`;
    });
    const table = `${wiring}, () => [\n${lines.join("")}]`;
    body = type
      ? `export function ${connect}<Own extends ${type}>(container: Own): Own {\n${serve}(container, ${table});\nreturn container;\n}`
      : `export function ${connect}(): void {\n${serve}(${table});\n}`;
  }
  const heading = comment(
    "Which root of the spec each old token stands for. Delete a line once nothing fetches its token.",
  );
  return `${[heading, ...imports.importStatements()].join("\n")}\n\n${body}\n`;
}
