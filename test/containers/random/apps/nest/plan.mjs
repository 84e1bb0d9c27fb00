// The files and modules of a random Nest app. It writes what a person would, and leaves it to Nest what that means.
const fromNest = {
  "@nestjs/common": `applyDecorators ConfigurableModuleBuilder Controller Dependencies forwardRef Get Global Inject Injectable
    mixin Module Optional Scope UseGuards type:DynamicModule type:Provider type:Type`,
  "@nestjs/core": "APP_GUARD ContextIdFactory INQUIRER ModuleRef NestFactory Reflector REQUEST",
  "@nestjs/config": "ConfigModule ConfigService registerAs type:ConfigType",
};

export class File {
  lines = [];
  /** The names that it imports with `import type`, though they are classes. */
  asTypes = new Set();

  constructor(name) {
    this.name = name;
  }
}

/** The text of each file, and a function that adds to one of them an import for each name that it lacks. */
export function textsOf(files) {
  const homes = new Map();
  for (const [from, names] of Object.entries(fromNest))
    for (const name of names.split(/\s+/)) homes.set(name.replace("type:", ""), { from, isType: name.includes(":") });
  for (const file of files)
    for (const [, kind, name] of file.lines
      .join("\n")
      .matchAll(/\bexport (?:abstract )?(class|const|function|interface) (\w+)/g))
      homes.set(name, { file, from: `./${file.name}.js`, isType: kind === "interface" });
  const withImports = (texts, path) => {
    const file = files.find(({ name }) => `${name}.ts` === path);
    const known = new Set(
      texts[path]
        .match(/^import .*/gm)
        ?.join()
        .match(/\w+/g),
    );
    const isOnlyAType = (name) => !new RegExp(`(?<!\\bp\\d[?!]?: |")\\b${name}\\b`).test(texts[path]);
    const imports = new Map();
    for (const name of new Set(texts[path].replace(/"[^"]*"/g, "").match(/\b[A-Za-z]\w*/g))) {
      const home = homes.get(name);
      if (!home || home.file === file || known.has(name)) continue;
      imports.set(home.from, [
        ...(imports.get(home.from) ?? []),
        `${home.isType || (file.asTypes.has(name) && isOnlyAType(name)) ? "type " : ""}${name}`,
      ]);
    }
    const head = [...imports].map(([from, names]) => `import { ${names.join(", ")} } from "${from}";\n`);
    return { ...texts, [path]: `${head.join("")}${texts[path]}` };
  };
  const bare = Object.fromEntries(files.map(({ name, lines }) => [`${name}.ts`, `${lines.join("\n")}\n`]));
  const texts = Object.keys(bare).reduce(withImports, bare);
  return { files: { ...texts, "main.ts": `import "reflect-metadata";\n${texts["main.ts"]}` }, withImports };
}

export class Module {
  imports = [];
  providers = [];
  controllers = [];
  exports = [];
  /** The modules that `imports` names. */
  imported = new Set();

  constructor(chance, number, isRoot) {
    this.chance = chance;
    this.number = number;
    this.name = isRoot ? "AppModule" : `M${number}`;
    this.file = new File(`m${number}`);
    this.shape = isRoot ? "plain" : chance.weighted({ plain: 10, heir: 1, dynamic: 3, built: 3 });
    this.isGlobal = !isRoot && chance.is(0.2);
    this.method = chance.pick(["register", "forRoot"]);
    this.hasExtras = this.shape === "built" && (this.isGlobal || chance.is(0.3));
    const { name, shape, file } = this;
    if (shape === "dynamic") this.options = `"Options${number}"`;
    if (shape !== "built") return;
    const settings = chance.weighted({ "": 5, '{ moduleName: "Some" }': 1, "{ alwaysTransient: true }": 1 });
    const renamed = this.method === "forRoot" ? '.setClassMethodName("forRoot")' : "";
    const transform = chance.pick([
      "(made, extras) => ({ ...made, global: extras.isGlobal })",
      '(made, { isGlobal }) => ({ ...made, global: isGlobal, providers: [...(made.providers ?? []), { provide: "Extra", useValue: 1 }] })',
    ]);
    const extras = this.hasExtras ? `.setExtras({ isGlobal: ${chance.is(0.2)} }, ${transform})` : "";
    file.lines.push(
      `export const host${name} = new ConfigurableModuleBuilder<Options>(${settings})${renamed}${extras}.build();`,
    );
    if (chance.is(0.5)) file.lines.push(`export const { MODULE_OPTIONS_TOKEN: OPTIONS${number} } = host${name};`);
    this.options = file.lines.length > 1 ? `OPTIONS${number}` : `host${name}.MODULE_OPTIONS_TOKEN`;
  }

  /** An entry of `imports` for it. Several may be written alike. */
  asImport(importer) {
    const { chance, name, method, shape } = this;
    if (!this.options) return chance.is(0.1) && !importer.isPlain ? `forwardRef(() => ${name})` : name;
    const options = `label: "${chance.pick(["a", "b"])}"`;
    const global = this.hasExtras && this.isGlobal ? ", isGlobal: true" : "";
    const way = chance.weighted({
      plain: 6,
      shared: 2,
      factory: shape === "built" && 2,
      class: shape === "built" && 1,
    });
    if (way === "factory") return `${name}.${method}Async({ useFactory: async () => ({ ${options} })${global} })`;
    if (way === "plain") return `${name}.${method}({ ${options}${global} })`;
    if (way === "shared")
      return (
        (this.sharedImport ??= `export const the${name} = ${name}.${method}({ ${options}${global} });`),
        `the${name}`
      );
    const maker = `Maker${this.number}x${importer.number}x${importer.imports.length}`;
    importer.file.lines.push(`@Injectable() export class ${maker} { create(): Options { return { ${options} }; } }`);
    return `${name}.${method}Async({ useClass: ${maker}${global} })`;
  }

  import(module, condition) {
    if (this.imported.has(module) && this.chance.is(0.9)) return;
    this.imported.add(module);
    const entry = module.asImport(this);
    this.imports.splice(
      this.chance.between(0, this.imports.length),
      0,
      condition ? `...(${condition} ? [${entry}] : [])` : entry,
    );
  }

  export(entry) {
    if (!this.exports.includes(entry)) this.exports.push(entry);
  }

  declare() {
    const { chance, name, file, shape, method } = this;
    const parts = ["imports", "providers", "controllers", "exports"].filter((part) => this[part].length > 0);
    const members = (chosen) => chosen.map((part) => `${part}: ${this.list(part)}`);
    const global = this.isGlobal && !this.hasExtras ? "@Global() " : "";
    if (shape === "dynamic") {
      this.providers.unshift(`{ provide: ${this.options}, useValue: options }`);
      const fixed = parts.filter((part) => part !== "providers" && chance.is(0.3));
      const added = [...new Set([...parts, "providers"])].filter((part) => !fixed.includes(part));
      const given = [
        `module: ${chance.pick([name, "this"])}`,
        ...(global ? ["global: true"] : []),
        ...added.map((part) => `${part}: [${this[part].join(", ")}]`),
      ];
      const made = `static ${method}(options: Options): DynamicModule { return { ${given.join(", ")} }; }`;
      file.lines.push(`@Module({ ${members(fixed).join(", ")} }) export class ${name} { ${made} }`);
    } else if (shape === "heir") {
      const inherited = parts.filter(() => chance.is(0.5));
      file.lines.push(`${global}@Module({ ${members(inherited).join(", ")} }) export class Base${name} {}`);
      file.lines.push(
        `@Module({ ${members(parts.filter((part) => !inherited.includes(part))).join(", ")} }) export class ${name} extends Base${name} {}`,
      );
    } else {
      const base = shape === "built" ? ` extends host${name}.ConfigurableModuleClass` : "";
      let metadata = `{ ${members(parts).join(", ")} }`;
      if (chance.is(0.1))
        metadata = (file.lines.push(`const metadata = ${metadata};`), chance.pick(["metadata", "{ ...metadata }"]));
      file.lines.push(`${global}@Module(${metadata}) export class ${name}${base} {}`);
    }
    if (this.sharedImport) file.lines.push(this.sharedImport);
  }

  list(part) {
    const { chance, file } = this;
    const [entries, name] = [this[part], `${part}List`];
    const [head, tail] = [entries.slice(0, -1).join(", "), entries.at(-1)];
    switch (
      chance.weighted({
        plain: 40,
        constant: 3,
        pushed: 2,
        joined: 1,
        filtered: !this.isPlain && 0.4,
        caught: !this.isPlain && 0.3,
      })
    ) {
      case "constant":
        return (file.lines.push(`const ${name}: any[] = [${entries.join(", ")}];`), `[...${name}]`);
      case "pushed":
        return (file.lines.push(`const ${name}: any[] = [${head}];`, `${name}.push(${tail});`), name);
      case "joined":
        return `([${head}] as any[]).concat([${tail}])`;
      case "filtered":
        return `[${entries.join(", ")}].filter((_, index) => index < 20)`;
      case "caught":
        return (file.lines.push(`const ${name}: any[] = [${head}];`, `try { ${name}.push(${tail}); } catch {}`), name);
      default:
        return `[${entries.join(", ")}]`;
    }
  }
}
