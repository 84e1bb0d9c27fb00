// Reads the app together with its tests, and as if what the new files have to import were exported.
import { posix } from "node:path";
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import type { Disk } from "../../../project/disk.js";
import { isInside } from "../../../project/paths.js";
import { filesInGit } from "../../../project/rewrite/git.js";
import { insertion } from "../../../read/editing/text-edits.js";
import { type Edit, hasGeneratedName } from "../../../results.js";
import { mayBeForTests } from "../../../test-files.js";
import { Reading } from "../../read/source/reading.js";
import { classToken } from "../../read/source/tokens.js";
import type { Migration } from "../migration.js";
import { edited } from "../write/edits.js";
import { Style } from "../write/style.js";
import type { Dialect } from "./dialect.js";
import { Facts } from "./facts.js";
import { Survey } from "./survey.js";

const keyword = "export ";

export interface Surroundings {
  readonly migration: Migration;
  readonly facts: Facts;
  /** Files outside the tsconfig that use the library, and that cannot be edited as they are JavaScript. */
  readonly scripts: readonly string[];
  /** Turns edits of the text that was read into edits of the files on disk. */
  onDisk(edits: readonly Edit[]): Edit[];
}

export function surroundingsOf(first: Migration, dialect: Dialect): Surroundings {
  const { config, codebase, library } = first;
  const known = new Set(config.fileNames);
  const isWithin = (path: string) => !config.options.outDir || !isInside(path, config.options.outDir);
  const tracked = filesInGit(codebase.root);
  const inGit = tracked && tracked.length > 0 ? new Set(tracked) : undefined;
  const outside = filesUnder(codebase.root, codebase.disk).filter(
    (path) => !known.has(path) && isWithin(path) && (inGit?.has(path) ?? true),
  );
  const usesLibrary = (path: string) => new RegExp(`["']${library.package}["'/]`).test(codebase.disk.text(path) ?? "");
  const isTest = (path: string) => mayBeForTests(posix.relative(codebase.root, path));
  const mayUseContainer = (path: string) =>
    usesLibrary(path) || (isTest(path) && /container/i.test(codebase.disk.text(path) ?? ""));
  const more = outside.filter((path) => /\.[cm]?tsx?$/.test(path) && !hasGeneratedName(path) && mayUseContainer(path));
  const scripts = outside.filter((path) => /(?<!\.config|\.min)\.[cm]?jsx?$/.test(path) && usesLibrary(path));

  const factsOf = (migration: Migration) => {
    const reading = new Reading(migration.codebase);
    const family = dialect.read(reading, migration.container);
    return new Facts(family, new Survey(reading, dialect, library.package), new Style(migration));
  };
  const wide = more.length > 0 ? first.including(more, []) : first;
  const facts = factsOf(wide);
  const exports = groupBy(hiddenIn(facts).map(exporting), ({ file }) => file);
  if (exports.size === 0) return { migration: wide, facts, scripts, onDisk: (edits) => [...edits] };

  const texts = [...exports].map(([path, edits]) => ({ path, text: edited(codebase.disk.text(path)!, edits) }));
  const migration = first.including(more, texts);
  const offsetOnDisk = (file: string, offset: number) => {
    const starts = (exports.get(file) ?? []).map(({ start }) => start).sort((one, other) => one - other);
    return starts.reduce((left, start) => (left > start ? Math.max(start, left - keyword.length) : left), offset);
  };
  const onDisk = (edits: readonly Edit[]) => [
    ...edits.map((edit) => ({
      ...edit,
      start: offsetOnDisk(edit.file, edit.start),
      end: offsetOnDisk(edit.file, edit.end),
    })),
    ...[...exports.values()].flat(),
  ];
  return { migration, facts: factsOf(migration), scripts, onDisk };
}

/** Without other packages, and without what tools keep for themselves. */
function filesUnder(folder: string, disk: Disk): string[] {
  const { files, directories } = disk.listing(folder);
  const isOwn = (name: string) =>
    !/^(\.|node_modules$|dist$|build$|coverage$)/.test(name) &&
    disk.kind(`${folder}/${name}/package.json`) !== "file" &&
    disk.realPath(`${folder}/${name}`) === `${folder}/${name}`;
  return [
    ...files.map((name) => `${folder}/${name}`),
    ...directories.filter(isOwn).flatMap((name) => filesUnder(`${folder}/${name}`, disk)),
  ];
}

/** The classes and tokens at the top of the app's files that are wired, and not exported. */
function hiddenIn({ registrations, family, tokens, survey }: Facts): TS.Node[] {
  const recipes = new Set(registrations.map(({ recipe }) => recipe));
  const asked = [
    ...registrations.map(({ token }) => token),
    ...family.fetches.flatMap(({ question }) => question.token ?? []),
  ];
  const imply = (token: (typeof asked)[number]) => {
    const implied = family.lookup.impliedFor(token, undefined);
    if (implied) recipes.add(implied.recipe);
  };
  asked.forEach(imply);
  for (const recipe of recipes) {
    const own = (recipe.wants() ?? []).flatMap(({ question }) => question.token ?? []);
    asked.push(...own, ...(recipe.class ? [classToken(recipe.class)] : []));
    own.forEach(imply);
  }
  const functions = [...recipes].flatMap(({ kind, code }) => {
    const named =
      kind === "factory" && code && survey.dialect.hasCradle ? survey.codebase.namedBy(code.node) : undefined;
    return named && named !== code?.node && !survey.reading.declared(named)
      ? [ts.isVariableDeclaration(named) ? named.parent.parent : named]
      : [];
  });
  const hidden = new Set([...asked.flatMap((token) => tokens.hiddenDeclarationOf(token) ?? []), ...functions]);
  return [...hidden].filter((node) => {
    const file = node.parent;
    if (!file || !ts.isSourceFile(file) || !survey.files.includes(file) || !ts.isExternalModule(file)) return false;
    const isWhole = file.statements.some((each) => ts.isExportAssignment(each) && each.isExportEquals);
    return (
      !isWhole &&
      !(ts.canHaveModifiers(node) && ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword))
    );
  });
}

function exporting(node: TS.Node): Edit {
  const first = node
    .getChildren()
    .flatMap((each) => (each.kind === ts.SyntaxKind.SyntaxList ? each.getChildren() : each));
  return insertion(
    node.getSourceFile(),
    first.find((each) => !ts.isDecorator(each) && !ts.isJSDoc(each))!.getStart(),
    keyword,
  );
}
