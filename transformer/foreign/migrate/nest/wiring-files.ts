// The two small files that join the generated container to Nest.
import { ts } from "../../../project/compiler.js";
import { nearestManifest, readManifest } from "../../../project/config/manifest.js";
import { posix } from "node:path";
import { keyOf } from "../../read/code.js";
import type { Handover, WrittenToken } from "../../read/handover.js";
import { type Codebase, importsIn } from "../../read/source/codebase.js";
import type { Migration, Outcome } from "../migration.js";
import { Imports, linkerFor } from "../spec/imports.js";
import { specifierBetween } from "./module-edits.js";

export interface Paths {
  readonly spec: string;
  /** The file with Nest's token for each input. */
  readonly tokens: string;
  /** The file that modules import. */
  readonly wired: string;
  /** What the project's imports of its own files end in. */
  readonly extension: string;
}

export function pathsBeside(spec: string, { disk, ownFiles }: Codebase): Paths {
  const { dir, name, ext } = posix.parse(spec);
  const free = (stem: string) => {
    let path = `${dir}/${stem}${ext}`;
    for (let count = 2; path === spec || disk.kind(path) || disk.kind(path.slice(0, -ext.length)); count++)
      path = `${dir}/${stem}${count}${ext}`;
    return path;
  };
  const endings = importsIn(ownFiles).flatMap(({ text }) => (text.startsWith(".") && /\.[jt]s$/.exec(text)) || []);
  const isModule = ownFiles.some(({ impliedNodeFormat }) => impliedNodeFormat === ts.ModuleKind.ESNext);
  const extension = ext === ".ts" ? (endings[0] ?? (isModule ? ".js" : "")) : ext.replace("ts", "js");
  return { spec, tokens: free(`${name.replace(/\.container$/, "")}.nest`), wired: free("wired"), extension };
}

export function wiredText(paths: Paths, codebase: Codebase): string {
  const specifier = (extension: string) => JSON.stringify(specifierBetween(paths.wired, paths.tokens, extension));
  const { module = ts.ModuleKind.CommonJS } = codebase.program.getCompilerOptions();
  const keepsImport = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const isCommonJs = codebase.ownFiles.every(({ impliedNodeFormat }) => impliedNodeFormat !== ts.ModuleKind.ESNext);
  // Jest and ts-node cannot run an `import()` that the compiler leaves in CommonJS, and Vitest cannot run `require`.
  const load =
    keepsImport && isCommonJs && !usesVitest(codebase)
      ? `\n  // eslint-disable-next-line\n  () => require(${specifier(paths.extension)}),\n`
      : `() => import(${specifier(paths.extension || (keepsImport ? ".js" : ""))})`;
  return `// A module lists a class that di-gen builds as \`wired(Class)\`, and has \`Wiring\` among its imports.
// Import no file of the app here: the container is loaded only once Nest starts, so that it closes no circle.
import { nestWiring } from "di-gen/nest";

export const { wired, Wiring } = nestWiring(${load});
`;
}

function usesVitest({ root, disk }: Codebase): boolean {
  const { dependencies, devDependencies } = readManifest(nearestManifest(root, disk), disk);
  return "vitest" in { ...(dependencies as object), ...(devDependencies as object) };
}

export function tokensText(paths: Paths, { importer }: Migration, handover: Handover, outcome: Outcome): string {
  const { graph, origins } = outcome;
  const generated = specifierBetween(paths.tokens, paths.spec.replace(/\.[cm]?ts$/, ".gen$&"), paths.extension);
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
