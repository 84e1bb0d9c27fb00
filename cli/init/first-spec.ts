import { existsSync } from "node:fs";
import { posix } from "node:path";
import type * as TS from "typescript";
import { type GeneratedFile, isNodeModuleKind } from "../../transformer/index.js";
import { ts } from "../../transformer/project/compiler.js";
import { type Config, projectsOf, readConfig } from "../../transformer/project/config/tsconfig.js";
import { Disk } from "../../transformer/project/disk.js";
import { isInside, shown } from "../../transformer/project/paths.js";
import { CommandError } from "../command-error.js";

export const firstConfig = `{
  "compilerOptions": {
    "target": "es2022",
    "module": "nodenext",
    "strict": true,
    "skipLibCheck": true,
    "rootDir": "src",
    "outDir": "dist"
  },
  "include": ["src"]
}
`;

const service = `export class Greeter {
  greet(name: string): string {
    return \`Hello, \${name}!\`;
  }
}
`;

function specText(serviceSpecifier: string): string {
  return `import { container, exact } from "di-gen";
import type { Greeter } from "${serviceSpecifier}";

// The roots are what your code takes from the container. What they need is found from the types of constructors.
// With exact(2), di-gen stops and asks where it would otherwise guess.
export const App = container<{ greeter: Greeter }>(exact(2));
`;
}

/** A spec and the one class that it wires, under free names in a folder that the tsconfig includes. */
export function firstSpec(config: Config): [spec: GeneratedFile, service: GeneratedFile] {
  for (const project of projectsOf(config, new Disk())) {
    for (const folder of likelyFolders(project)) {
      const spec = `${folder}/${freeName(folder, "container")}.ts`;
      if (!includes(project, spec)) continue;
      const name = freeName(folder, "greeter");
      return [
        { path: spec, text: specText(`./${name}${importEnding(project.options)}`) },
        { path: `${folder}/${name}.ts`, text: service },
      ];
    }
  }
  throw new CommandError(
    `${shown(config.path)} would not include a new spec. Add the folder of your sources to its "include", and run di-gen init again.`,
  );
}

function likelyFolders({ path, options, fileNames, wildcardDirectories = {} }: Config): string[] {
  const root = options.rootDir ?? posix.dirname(path);
  const src = `${root}/src`;
  const prefersSrc = fileNames.length === 0 ? !options.rootDir : fileNames.some((name) => isInside(name, src));
  return [...(prefersSrc ? [src] : []), root, ...Object.keys(wildcardDirectories)];
}

function freeName(folder: string, wanted: string): string {
  const isTaken = (name: string) =>
    ["", ".ts", ".tsx", ".d.ts", ".js", ".jsx", ".gen.ts"].some((ending) => existsSync(`${folder}/${name}${ending}`));
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}${number}`;
  return name;
}

function includes(project: Config, path: string): boolean {
  return readConfig(project.path, new DiskWith(path)).fileNames.includes(path);
}

/** The disk as it would be with one more file. */
class DiskWith extends Disk {
  constructor(private readonly added: string) {
    super();
  }

  override listing(folder: string) {
    const { files, directories } = super.listing(folder);
    if (!isInside(this.added, folder)) return { files, directories };
    const [name = "", ...deeper] = posix.relative(folder, this.added).split("/");
    return deeper.length > 0
      ? { files, directories: [...directories, name] }
      : { files: [...files, name], directories };
  }
}

function importEnding(options: TS.CompilerOptions): string {
  if (options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions) return ".ts";
  return isNodeModuleKind(ts, options.module) ? ".js" : "";
}
