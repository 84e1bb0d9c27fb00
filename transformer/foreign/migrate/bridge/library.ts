// Takes the library out of the app: its decorators, its imports, and the polyfill that only it needed.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { replacement } from "../../../read/editing/text-edits.js";
import type { Edit } from "../../../results.js";
import { descendants, excerpt, importsIn } from "../../read/source/codebase.js";
import { without } from "../write/edits.js";
import { withoutElements } from "../write/unused-imports.js";
import type { Part } from "./dialect.js";
import type { Facts } from "./facts.js";
import type { Removals } from "./removals.js";
import type { Obstacle, Survey } from "./survey.js";

const polyfill = /^(reflect-metadata|@abraham\/reflection)(\/lite)?$/;

/** What the code that stays does with the library, and a bridge cannot. */
export function obstaclesIn(facts: Facts, removals: Removals): Obstacle[] {
  const { survey, family } = facts;
  const { dialect, library } = survey;
  const known = new Set(dialect.always.split(" "));
  const learn: Part = (names, text) => (names.split(" ").forEach((name) => known.add(name)), text);
  dialect.standIn(learn);
  const left = survey.uses.filter(({ node }) => !removals.has(node));
  const isClassic = survey.files.some(({ text }) => /\bCLASSIC\b/.test(text));
  const byNames = left.filter(({ name }) => isClassic && /^(asClass|asFunction|build)$/.test(name));
  const others = family.registry.changes.filter(({ container }) => !family.lookup.includes(container));
  const own = dialect.hasCradle ? [] : facts.creations.filter(({ node }) => survey.isInTest(node));
  const copied = facts.registrations.filter((each) => facts.isCopiedIntoChildren(each));
  return [
    ...survey.obstacles,
    ...copied.map(({ node, token }) => ({
      node,
      why: `The list of ${token.label} in a child container starts with its parent's.`,
    })),
    ...left.filter(({ name }) => !known.has(name)).map(({ node, name }) => ({ node, why: `A bridge has no ${name}.` })),
    ...byNames.map(({ node }) => ({
      node,
      why: `Only ${library} can match parameters by their names as the app runs.`,
    })),
    ...(dialect.hasCradle ? [] : others).map(({ node }) => ({
      node,
      why: `${excerpt(node)} belongs to another container.`,
    })),
    ...own.map(({ node }) => ({ node, why: "This test makes a container of its own." })),
  ];
}

/** Has each import of the library lead to the bridge, with the names that are still used. */
export function importEdits(survey: Survey, removals: Removals, bridgeFrom: (file: TS.SourceFile) => string): Edit[] {
  return survey.specifiers.flatMap((specifier) => {
    const file = specifier.getSourceFile();
    const quote = specifier.getText().charAt(0);
    const redirection = replacement(specifier, `${quote}${bridgeFrom(file)}${quote}`);
    const { parent } = specifier;
    if (!ts.isImportDeclaration(parent)) return redirection;
    const named = parent.importClause?.namedBindings;
    if (!named || !ts.isNamedImports(named)) return named ? redirection : without(parent);
    const used = survey.uses.filter(({ node }) => node.getSourceFile() === file && !removals.has(node));
    const goes = ({ name }: TS.ImportSpecifier) => !used.some(({ node }) => node.getText() === name.text);
    return named.elements.every(goes) ? without(parent) : [redirection, ...withoutElements(named.elements, goes)];
  });
}

/** Whether anything that stays could use the metadata of decorators. */
export function needsMetadata(survey: Survey, removals: Removals): boolean {
  return survey.files.some(
    (file) =>
      /\bReflect\.\w*[mM]etadata/.test(file.text) ||
      /from ["'](typeorm|class-transformer|class-validator|type-graphql|@mikro-orm\/core|sequelize-typescript)["']/.test(
        file.text,
      ) ||
      (file.text.includes("@") && descendants(file, ts.isDecorator).some((each) => !removals.has(each))),
  );
}

export function polyfillImports(survey: Survey): TS.StringLiteral[] {
  const isBare = ({ parent }: TS.Node) => !(parent as TS.ImportDeclaration).importClause;
  return importsIn(survey.files).filter((each) => polyfill.test(each.text) && isBare(each));
}
