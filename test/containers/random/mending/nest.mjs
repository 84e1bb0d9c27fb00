// Does what the words of a fix say, in a random Nest app.
import { File, textsOf } from "../apps/nest/plan.mjs";
import {
  askingFor,
  byWords,
  descendants,
  edited,
  newToken,
  nodesAt,
  parse,
  replacing,
  slotAround,
  ts,
} from "./rewriting.mjs";

/** `withImports` adds the imports that a file lacks. */
export function menderOf({ modules, services }, withImports) {
  const named = (name) => modules.find((each) => each.name === name);

  /** The code of a token that a module provides or asks for. */
  const codeOf = (label, module) => {
    if (/options/i.test(label) && module.options) return module.options;
    const number = /^(?:CONFIGURATION\(c|c|config)(\d+)/.exec(label)?.[1];
    if (number) return services[number].token;
    return (
      services.find(({ token }) => token === `"${label}"`)?.token ??
      (/^(Options|To)/.test(label) ? `"${label}"` : label)
    );
  };

  const entryFor = (words, module) => {
    const dynamic = named(/^the call that makes (\w+)/.exec(words)?.[1]);
    if (dynamic) return `${dynamic.name}.${dynamic.method}({ label: "c" })`;
    const label = /^the (?:package's module that provides|call that makes ConfigModule with) (.*)/.exec(words)?.[1];
    if (label) return `ConfigModule.forFeature(${codeOf(label, module).replace(".KEY", "")})`;
    if (/^M\d or /.test(words))
      return entryFor(named(words.slice(0, 2)).options ? `the call that makes ${words}` : words.slice(0, 2), module);
    const provided = /^\{ provide: "?(.*?)"?, useValue/.exec(words)?.[1];
    return provided ? `{ provide: ${codeOf(provided, module)}, useValue: {} }` : codeOf(words, module);
  };

  const adding = (before, { fix }) =>
    [...fix.matchAll(/add (.*?) to the (imports|providers|exports) of (\w+)/g)].reduce(
      (files, [, words, list, name]) => {
        const module = named(name);
        const file = `${module?.file.name}.ts`;
        return files && module && withImports(withEntry(files, file, name, list, entryFor(words, module)), file);
      },
      before,
    );

  return byWords([
    [/^(remove the need|name its provider's token)/, repointed],
    [/^declare (\w+) above \w+, and add/, (files, error, [, name]) => moved(adding(files, error), name)],
    [/^declare (\w+) (further up|in a file that does not import this one)/, (files, _, [, name]) => moved(files, name)],
    [
      /^replace (\w+) with such a call in the imports of (\w+)/,
      (files, _, [, name, importer]) => {
        const file = `${named(importer).file.name}.ts`;
        const bare = new RegExp(`(?<=imports(List)?\\b[^\\]]*)\\b${name}\\b(?!\\.)`);
        return { ...files, [file]: files[file].replace(bare, entryFor(`the call that makes ${name}`)) };
      },
    ],
    [/^add .* to the (imports|providers|exports) of/, adding],
  ]);
}

/** The need gets a provider of its own, which needs nothing, from a global module round the app. */
function repointed(files, { place }) {
  const token = newToken(files);
  const nodes = nodesAt(files, place);
  const slot = slotAround(nodes.at(-1));
  const rewritten = slot
    ? askingFor(files, slot, token, { from: "@nestjs/common", name: "Inject" })
    : edited(files, [
        replacing(
          nodes.findLast((each) => !ts.isPropertyAccessExpression(each.parent)),
          `"${token}"`,
        ),
      ]);
  const [, root] = /Context\((\w+),/.exec(files["main.ts"]);
  const lists = `imports: [${root}], providers: [{ provide: "${token}", useValue: {} }], exports: ["${token}"]`;
  const around = `import * as ${token}Nest from "@nestjs/common";
@${token}Nest.Global() @${token}Nest.Module({ ${lists} }) class ${token}Module {}`;
  return {
    ...rewritten,
    "main.ts": `${files["main.ts"].replace(`Context(${root},`, `Context(${token}Module,`)}${around}\n`,
  };
}

/** Adds to the list where the module has it: in its own decorator, in a constant, or on its base. */
function withEntry(files, file, name, list, entry) {
  const source = parse(files, file);
  const classes = [name, `Base${name}`].flatMap((each) =>
    descendants(source, (node) => ts.isClassDeclaration(node) && node.name.text === each),
  );
  const given = classes.map((each) => ts.getDecorators(each).at(-1).expression.arguments[0]);
  const constants = descendants(source, (node) => ts.isVariableDeclaration(node) && node.name.getText() === "metadata");
  const objects = [...constants.map(({ initializer }) => initializer), ...given].filter(ts.isObjectLiteralExpression);
  const member = objects.flatMap(({ properties }) => properties).find((each) => each.name?.text === list);
  const start = objects[0].getStart() + 1;
  return edited(files, [
    member
      ? replacing(member.initializer, `[...${member.initializer.getText()}, ${entry}]`)
      : { file, start, end: start, text: ` ${list}: [${entry}],` },
  ]);
}

/** Gives a class, and the bases that are its own, a file to themselves. All imports are then written again. */
function moved(files, name) {
  const own = new File(`moved${name}`);
  const isOwn = (line) => new RegExp(`\\b(class (Base)?|function With)${name}\\b`).test(line);
  const others = Object.entries(files).map(([path, text]) => {
    const file = new File(path.replace(/\.ts$/, ""));
    const lines = text
      .replace(/^(import (?!\* )(?!.* as part\d)[^;]*; ?)+/gm, "")
      .split("\n")
      .filter(Boolean);
    for (const line of lines) (isOwn(line) ? own : file).lines.push(line);
    return file;
  });
  return textsOf([own, ...others]).files;
}
