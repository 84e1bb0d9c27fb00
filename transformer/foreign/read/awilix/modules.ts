// What `loadModules` registers.
import { posix } from "node:path";
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { doubtAbout } from "../registry/forms.js";
import type { Path } from "../registry/paths.js";
import type { Recipe } from "../registry/registration.js";
import type { Registry } from "../registry/registry.js";
import { excerpt } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { textToken, type Token, tokenOf } from "../source/tokens.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import type { Site } from "../source/walk.js";
import { forms } from "./forms.js";
import { filesMatching } from "./globs.js";
import type { Resolvers, Settings } from "./resolvers.js";

interface Loaded {
  readonly token: Token | undefined;
  readonly recipe: Recipe;
  readonly when: Path;
}

export function modulesLoadedBy(
  { reading, choices }: Registry,
  resolvers: Resolvers,
  site: Site,
  defaults: Settings,
): Loaded[] {
  const { values } = reading;
  const [patterns, options] = argumentsOf(site);
  const format = values.member(options, "formatName");
  const isOwnFormat = format && values.text(format) !== "camelCase";
  const doubt = isOwnFormat ? "Only running formatName would tell the names." : doubtAbout(reading, forms, options);
  if (doubt !== undefined) return (reading.unread((format ?? site).node, doubt, "anything"), []);
  const shared = { ...defaults, ...resolvers.settingsIn(values.member(options, "resolverOptions")) };
  return choices.elements(patterns).flatMap(({ value, when }) => {
    const isPair = ts.isArrayLiteralExpression(values.resolve(value).node);
    const [pattern, more] = isPair ? choices.elements(value).map((each) => each.value) : [value];
    const files = pattern ? filesMatching(reading, pattern, values.member(options, "cwd")) : [];
    if (files.length === 0) reading.unread(value.node, `What ${excerpt(value.node)} loads cannot be told.`, "anything");
    const lifetime = more && resolvers.constant(more);
    const settings = { ...shared, ...(lifetime ? { lifetime } : resolvers.settingsIn(more)) };
    const seen = new Set<string | undefined>();
    return files
      .flatMap((file) => exportsOf(reading, resolvers, file))
      .map(({ name, target }) => {
        const stated = values.member(resolvers.ownOptions(target), "name");
        const token = stated ? tokenOf(values, stated) : textToken(format ? formatted(name) : name);
        if (token && seen.size === seen.add(token.key).size)
          reading.unread(
            value.node,
            `Several files are loaded as ${token.label}, in an order that depends on the disk.`,
            [token],
          );
        return { token, recipe: resolvers.built(target, settings), when };
      });
  });
}

/** awilix's own camel case, in which `userAPI` is `userApi` and `v2-db` is `v2Db`, and a digit starts no word unmarked. */
function formatted(name: string): string {
  const words =
    name
      .replace(/([a-z\d])([A-Z])/g, "$1 $2")
      .replace(/([A-Z])([A-Z][a-z])/g, "$1 $2")
      .match(/[A-Za-z\d]+/g) ?? [];
  const [first = "", ...rest] = words.map((word) => word.toLowerCase());
  return (
    first + rest.map((word) => word.replace(/^\d/, "_$&").replace(/^[a-z]/, (start) => start.toUpperCase())).join("")
  );
}

/** The default export, under the name of the file, and each other export that has options of its own. */
function exportsOf(
  { codebase }: Reading,
  resolvers: Resolvers,
  file: TS.SourceFile,
): { name: string; target: Value }[] {
  const { checker } = codebase;
  const module = checker.getSymbolAtLocation(file);
  const whole = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
  return (whole ? [whole] : module ? checker.getExportsOfModule(module) : []).flatMap((exported) => {
    const symbol = codebase.unaliased(exported);
    const target = symbol.valueDeclaration && at(symbol.valueDeclaration);
    if (!target) return [];
    if (!whole && exported.name !== "default")
      return resolvers.ownOptions(target) ? [{ name: exported.name, target }] : [];
    const type = checker.getTypeOfSymbol(symbol);
    const isFunction = type.flags & ts.TypeFlags.Any || type.getCallSignatures()[0] || type.getConstructSignatures()[0];
    return isFunction ? [{ name: posix.parse(file.fileName).name, target }] : [];
  });
}
