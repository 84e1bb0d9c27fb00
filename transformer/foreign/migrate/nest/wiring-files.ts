// The two small files that join the generated container to Nest.
import { posix } from "node:path";
import { isNodeModuleKind } from "../../../index.js";
import { ts } from "../../../project/compiler.js";
import { nearestManifest, readManifest } from "../../../project/config/manifest.js";
import { keyOf } from "../../read/code.js";
import type { Handover, WrittenToken } from "../../read/handover.js";
import type { Codebase } from "../../read/source/codebase.js";
import type { Migration, Outcome } from "../migration.js";
import { Imports, linkerFor } from "../spec/imports.js";
import type { Style } from "../write/style.js";

export interface Paths {
  readonly spec: string;
  /** The file with Nest's token for each input. */
  readonly tokens: string;
  /** The file that modules import. */
  readonly wired: string;
}

export function pathsBeside(spec: string, { disk }: Codebase): Paths {
  const { dir, name, ext } = posix.parse(spec);
  const free = (stem: string) => {
    let path = `${dir}/${stem}${ext}`;
    for (let count = 2; path === spec || disk.kind(path) || disk.kind(path.slice(0, -ext.length)); count++)
      path = `${dir}/${stem}${count}${ext}`;
    return path;
  };
  return { spec, tokens: free(`${name.replace(/\.container$/, "")}.nest`), wired: free("wired") };
}

export function wiredText(paths: Paths, codebase: Codebase, style: Style): string {
  const specifier = style.specifier(paths.wired, paths.tokens);
  const keepsImport = isNodeModuleKind(ts, codebase.program.getCompilerOptions().module);
  const isCommonJs = codebase.ownFiles.every(({ impliedNodeFormat }) => impliedNodeFormat !== ts.ModuleKind.ESNext);
  // Jest and ts-node cannot run an `import()` that the compiler leaves in CommonJS, and Vitest cannot run `require`.
  const requires = keepsImport && isCommonJs && !usesVitest(codebase);
  const path = JSON.stringify(keepsImport && !requires ? specifier.replace(/(?<!\.[cm]?[jt]s)$/, ".js") : specifier);
  const declaration = requires ? `declare function require(path: string): typeof import(${path});\n\n` : "";
  return `// A module lists a class that di-gen builds as \`wired(Class)\`, and has \`Wiring\` among its imports.
// Import no file of the app here: the container is loaded only once Nest starts, so that it closes no circle.
import { nestWiring } from "di-gen/nest";

${declaration}export const { wired, Wiring } = nestWiring(() => ${requires ? "require" : "import"}(${path}));
`;
}

function usesVitest({ root, disk }: Codebase): boolean {
  const { dependencies, devDependencies } = readManifest(nearestManifest(root, disk), disk);
  return "vitest" in { ...(dependencies as object), ...(devDependencies as object) };
}

export function tokensText(
  paths: Paths,
  { importer }: Migration,
  style: Style,
  handover: Handover,
  outcome: Outcome,
): string {
  const { graph, origins } = outcome;
  const generated = style.specifier(paths.tokens, paths.spec.replace(/\.[cm]?ts$/, ".gen$&"));
  const exported = ["create", "graph", "roots"].map((word) => `${word}${graph.container}`);
  for (
    const claims = { globals: new Set(["wiring", "tokenOf", "WiringOptions", ...exported]), bound: new Set<string>() };
    ;
  ) {
    const imports = new Imports(linkerFor(importer, paths.tokens), claims);
    const tokenText = ({ code, isDecorator, isOptional }: WrittenToken) => {
      const token = isDecorator ? `tokenOf(${imports.render(code)})` : imports.render(code);
      return isOptional ? `{ token: ${token}, optional: true }` : token;
    };
    const inputs = graph.providers
      .filter(({ kind }) => kind === "input")
      .map(({ id, named = "" }) => ({ named, token: handover.tokens.get(origins.get(id)!)! }))
      .sort((one, other) => (one.named < other.named ? -1 : 1))
      .map(({ named, token }) => `${keyOf(named)}: ${tokenText(token)}`);
    const classes = [...handover.tokens].flatMap(([{ source }, token]) =>
      source.kind === "class" ? [`[${imports.render(source.code)}, ${tokenText(token)}]`] : [],
    );
    const block = (open: string, items: readonly string[], close: string) =>
      items.length > 0 ? `${open}\n${items.map((item) => `    ${item},\n`).join("")}  ${close}` : `${open}${close}`;
    const usesDecorator = [...handover.tokens.values()].some(({ isDecorator }) => isDecorator);
    const lines = [
      "// Nest's tokens for what the container gets from it.",
      `import ${usesDecorator ? "{ tokenOf, type WiringOptions }" : "type { WiringOptions }"} from "di-gen/nest";`,
      ...imports.importStatements().filter((statement) => !statement.endsWith('from "di-gen";')),
      `import { ${exported.join(", ")} } from ${JSON.stringify(generated)};`,
      "",
      `export const wiring: WiringOptions<typeof ${exported[0]}> = {`,
      ...["create", "graph", "roots"].map((word, index) => `  ${word}: ${exported[index]},`),
      `  inputs: ${block("{", inputs, "}")},`,
      ...(classes.length > 0 ? [`  tokens: ${block("[", classes, "]")},`] : []),
      "};",
    ];
    if (!imports.clashed) return `${lines.join("\n")}\n`;
  }
}
