// The applications of a Nest project, which often has a seeder or a worker beside its server.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { type Candidate, chooseContainer } from "../choose.js";
import { excerpt } from "../source/codebase.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import type { ApiUses } from "./api-uses.js";
import type { Objects } from "./objects.js";
import type { Source } from "./source.js";

export interface App extends Candidate {
  readonly module: Value;
  /** A call that starts something which cannot be read, and so may start more than this module. */
  readonly unreadStart?: TS.Node | undefined;
}

/** The root modules that something starts or, if nothing does, the one that is called AppModule. */
export function appsAmong(source: Source, objects: Objects, uses: ApiUses): App[] {
  const { codebase, choices, values } = source;
  const byCommand = codebase.ownFiles.some(({ text }) => text.includes("CommandFactory"))
    ? codebase
        .all(ts.isCallExpression)
        .filter((call) => /^CommandFactory\.(create|run)/.test(call.expression.getText()))
    : [];
  const starts = [
    ...uses.calls.filter(({ member }) => member.startsWith("NestFactory.create")).map(({ node }) => node),
    ...byCommand,
  ];
  const started = starts
    .filter((node) => codebase.isOwn(node))
    .flatMap((node) => {
      const [root] = argumentsOf(at(node));
      return root ? choices.alternatives(root).map(({ value }) => ({ node, module: value })) : [];
    });
  const rootOf = ({ module }: { module: Value }): TS.Node | undefined => {
    const named = source.classOf(module) ? module : objects.only(module, "module");
    const { node } = values.resolve(module);
    if (named === undefined) return ts.isObjectLiteralExpression(node) ? node : undefined;
    return named === "unknown" ? undefined : source.classOf(named)?.node;
  };
  const known = started.filter(rootOf);
  const named = () => codebase.classes.filter((node) => node.name?.text === "AppModule" && codebase.isOwn(node));
  const found: Omit<App, "name">[] =
    known.length > 0 ? known : named().map((node) => ({ node, module: at(node), unreadStart: started[0]?.node }));
  return [...groupBy(found, rootOf)].map(([root, alike]) => {
    const app = alike.find(isMain) ?? alike[0]!;
    return { ...app, name: root && ts.isClassLike(root) ? (root.name?.text ?? excerpt(app.module.node)) : "AppModule" };
  });
}

export function chooseApp(apps: readonly App[], wanted: string | undefined): App | undefined {
  return chooseContainer(wanted === undefined && apps.some(isMain) ? apps.filter(isMain) : apps, wanted);
}

function isMain({ node }: { node: TS.Node }): boolean {
  return /\/main\.[^/]+$/.test(node.getSourceFile().fileName);
}
