// Whether Nest would do anything with a provider's instances, if it hosted the container.
import type * as TS from "typescript";
import type { NestInterest } from "../../graph/data/catalog.js";
import type { Source } from "../../graph/data/sources.js";
import type { Project } from "../project.js";
import { isPrimitive } from "../types/kinds.js";

const hookNames = [
  "onModuleInit",
  "onApplicationBootstrap",
  "onModuleDestroy",
  "beforeApplicationShutdown",
  "onApplicationShutdown",
];

/** The decorators that only say how a class is built. */
const injectionDecorator = /^(Inject\w*|Optional)\b/;

export function usesNest({ compiler: { ts }, files }: Project): boolean {
  const importsNest = (statement: TS.Statement) =>
    ts.isImportDeclaration(statement) &&
    ts.isStringLiteral(statement.moduleSpecifier) &&
    /^(@nestjs\/|di-gen\/nest$)/.test(statement.moduleSpecifier.text);
  return files.some(({ statements }) => statements.some(importsNest));
}

export function nestInterestIn(project: Project, { type, construction }: Source, isNestProject: boolean): NestInterest {
  const { compiler, heritage, types } = project;
  const { ts } = compiler;
  const isBuilt = ["new", "call", "generator"].includes(construction.kind);
  if (!isBuilt && (construction.kind !== "value" || type.nameOnly)) return "none";
  const instance = types.typeOf(type);
  if (hookNames.some((name) => instance.getProperty(name))) return "sure";
  if (!isNestProject || isPrimitive(compiler, instance)) return "none";

  const classes = heritage.classDeclarations(instance);
  const decorators = classes
    .flatMap((declaration) => [declaration, ...declaration.members])
    .flatMap((node) => (ts.canHaveDecorators(node) && ts.getDecorators(node)) || []);
  if (decorators.some(({ expression }) => !injectionDecorator.test(expression.getText()))) return "sure";
  // A declaration file shows no decorators, and a function's result may be more than its type says.
  const isOpaque =
    classes.some((declaration) => declaration.getSourceFile().isDeclarationFile) ||
    (isBuilt && construction.kind !== "new");
  return isOpaque || decorators.length > 0 ? "possible" : "none";
}
