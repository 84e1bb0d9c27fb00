// The text that all bridges share: the link between an old container and the generated one.
import type { Part } from "../dialect.js";

export interface Reads {
  /** Expressions that fetch `token` from `asker`: one that must be there, one that may, and all. */
  readonly get: string;
  readonly find: string;
  readonly getAll?: string;
  readonly delayed?: string;
}

export const anyToken = `export type Token<T = unknown> = string | symbol | (abstract new (...args: never[]) => T) | { readonly prototype: T };`;

/** The bridge declares `Token`, and `Asker` for whatever is fetched from. */
export function linkText(part: Part, reads: Reads): string {
  const name = part("#name", ", name?: string");
  const given = part("#name", "(token, name)", "(token)");
  const kinds = [
    part("#wired", '"wired"'),
    part("#list", '"list"'),
    part("#byName", '"byName"'),
    part("#class", '"class"'),
    part("#name", "{ readonly name: string }"),
  ].filter(Boolean);
  return `
/** How the spec reads what the app registers while it runs. */
export interface Bridge {
  get<T>(token: Token${name}): T;
  ${part("#find", `find<T>(token: Token${name}): T | undefined;`)}
  ${part("#getAll", `getAll<T>(token: Token${name}): T[];`)}
  ${part("#delayed", `delayed<T>(token: Token): T;`)}
}

/**
 * An old token, and where the generated container has what it stood for.
 ${part("#wired", `* "wired": the spec also hands it to other providers, so registering it again would not reach those.`)}
 ${part("#list", `* "list": the root has all of the token's instances.`)}
 ${part("#byName", `* "byName": the root has a function for each of the token's names.`)}
 ${part("#class", `* "class": the token is a class that the app registers while it runs, and the root a new instance of it.`)}
 */
export type Root<App${part("#scope", ", Scope")}> = readonly [token: Token, read: Read<App${part("#scope", ", Scope")}>, how?: ${[...kinds, "undefined"].join(" | ")}];

type Read<App${part("#scope", ", Scope")}> = (app: App${part("#scope", ", scope: () => Scope")}) => unknown;

export interface Wiring<App${part("#scope", ", Scope")}> {
  readonly create: (bridge: Bridge) => App;
  ${part("#scope", `readonly open: (app: App) => Scope;`)}
}

/** Makes the generated container at its first use. While that builds something, the spec reads from whoever asked. */
function link<App${part("#dispose", " extends Owner")}${part("#scope", `, Scope${part("#dispose", " extends Owner")}`)}>(top: Asker, wiring: Wiring<App${part("#scope", ", Scope")}>) {
  let app: App | undefined;
  ${part("#scope", `let scopes = new WeakMap<Asker, Scope>();`)}
  let asker = top;
  const bridge: Bridge = {
    get: ${given} => ${reads.get},
    ${part("#find", `find: ${given} => ${reads.find},`)}
    ${part("#getAll", `getAll: ${given} => ${reads.getAll},`)}
    ${part("#delayed", `delayed: (token) => ${reads.delayed},`)}
  };
  ${part(
    "#scope",
    `const scopeOf = (owner: Asker, parent: App): Scope => {
    const scope = scopes.get(owner) ?? wiring.open(parent);
    scopes.set(owner, scope);
    return scope;
  };`,
  )}
  return {
    ${part("snapshot restore", "isUsed: () => app !== undefined,")}
    ask(by: Asker, read: Read<App${part("#scope", ", Scope")}>): unknown {
      const before = asker;
      asker = by;
      try {
        const current = (app = app ?? wiring.create(bridge));
        return read(current${part("#scope", ", () => scopeOf(by, current)")});
      } finally {
        asker = before;
      }
    },
    ${part(
      "clearInstances reset snapshot restore unbindAll unbindAllSync unbindAllAsync dispose",
      `/** Drops the instances that a container keeps. */
    forget(owner: Asker): void {
      ${part("#scope", "scopes.delete(owner);")}
      if (owner !== top) return;
      app = undefined;
      ${part("#scope", "scopes = new WeakMap();")}
    },`,
    )}
    ${part(
      "#dispose",
      `async dispose(owner: Asker): Promise<void> {
      await (owner === top ? app : ${part("#scope", "scopes.get(owner)", "undefined")})?.dispose();
    },`,
    )}
  };
}
${part(
  "#dispose",
  `
interface Owner {
  dispose(): unknown;
}`,
)}
`;
}

/** `<App, Scope>` with its constraints, and the parameters that every `serve` has. */
export function serveSignature(part: Part): { generics: string; wiring: string; root: string } {
  const owner = part("#dispose", " extends Owner");
  const both = `<App${part("#scope", ", Scope")}>`;
  return { generics: `App${owner}${part("#scope", `, Scope${owner}`)}`, wiring: `Wiring${both}`, root: `Root${both}` };
}

/** For a bridge that stands in for the library: the spec's roots, as a container keeps them. `roots` gives the table. */
export function servedText(part: Part): string {
  const { generics, wiring, root } = serveSignature(part);
  return `
/** One registration${part("#name whenNamed whenTargetNamed", ", with the name that it answers to")}. */
interface Entry {
  give: (asker: Asker) => unknown;
  name?: unknown;
  ${part("snapshot restore", "kept?: [unknown] | undefined;")}
  ${part("clearInstances", "isValue?: boolean;")}
}

/** The roots of the spec, under their old tokens. */
interface Served {
  entriesOf(token: Token, asker: Asker): Entry[];
  ${part("snapshot restore", "isUsed(): boolean;")}
  ${part("#class", "builderOf(target: Token): Entry | undefined;")}
  ${part("#wired", "noteChange(token: Token): void;")}
  ${part("clearInstances reset snapshot restore unbindAll unbindAllSync unbindAllAsync dispose", "forget(owner: Asker): void;")}
  ${part("#dispose", "dispose(owner: Asker): Promise<void>;")}
}

/** The table is read at the first fetch, when the modules that declare its tokens have been loaded. */
function served<${generics}>(top: Asker, wiring: ${wiring}, table: () => readonly ${root}[]): Served {
  const linked = link(top, wiring);
  let roots: readonly ${root}[] | undefined;
  const rootsOf = (token: Token) => (roots = roots ?? table()).filter(([own]) => own === token);
  ${part("#wired", "const changed: Token[] = [];")}
  return {
    ...linked,
    entriesOf(token${part("#list #byName", ", asker")}) {
      ${part(
        "#wired",
        `const wired = changed.splice(0).find((each) => rootsOf(each).some(([, , how]) => how === "wired"));
      if (wired)
        throw new Error(labelOf(wired) + " is wired by the spec, so a new registration cannot replace it. Use App.testing().");`,
      )}
      const entries: Entry[] = [];
      for (const [, read${part("#list #byName #class #name", ", how")}] of rootsOf(token)) {
        ${part("#class", `if (how === "class") continue;`)}
        ${part(
          "#list #byName",
          `const whole = ${[part("#list", 'how === "list"'), part("#byName", 'how === "byName"')].filter(Boolean).join(" || ")} ? linked.ask(asker, read) : undefined;`,
        )}
        ${part("#list", `if (Array.isArray(whole)) whole.forEach((member: unknown) => entries.push({ give: () => member }));`)}
        ${part(
          "#byName",
          `if (whole instanceof Map)
          whole.forEach((make: () => unknown, name) => entries.push({ name, give: (by) => linked.ask(by, make) }));`,
        )}
        ${part("#list #byName", "if (!whole) ")}entries.push({ give: (by) => linked.ask(by, read)${part("#name", `, name: typeof how === "object" ? how.name : undefined`)} });
      }
      return entries;
    },
    ${part(
      "#class",
      `builderOf(target) {
      const root = rootsOf(target).find(([, , how]) => how === "class");
      return root && { give: (by) => linked.ask(by, root[1]) };
    },`,
    )}
    ${part("#wired", "noteChange: (token) => void changed.push(token),")}
  };
}

function labelOf(token: unknown): string {
  return typeof token === "function" ? token.name : String(token);
}

function missing(token: Token): never {
  throw new Error(labelOf(token) + " is not registered, and is no root of the spec.");
}
`;
}

/** For the libraries whose classes say by decorators what they need. */
export function instanceText(part: Part): string {
  return `
/** A class that takes nothing, such as a test's fake, needs no root. */
function instanceOf(target: Token, ${part("#class", "asker", "_asker")}: Asker): unknown {
  ${part(
    "#class",
    `const builder = asker.served?.builderOf(target);
  if (builder) return builder.give(asker);`,
  )}
  return typeof target === "function" && target.length === 0 ? Reflect.construct(target, []) : missing(target);
}
`;
}
