// The applications of a Nest project, which often has a seeder or a worker beside its server.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import type { Choices } from "../source/choices.js";
import { excerpt } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import { type Candidate, chooseContainer } from "../choose.js";

export interface App extends Candidate {
  readonly module: Value;
}

/** The root modules that something starts or, if nothing does, the one that is called AppModule. */
export function appsAmong({ codebase, values }: Reading, choices: Choices, calls: readonly TS.CallExpression[]): App[] {
  const starts = calls.filter(
    (call) => /^(Nest|Command)Factory\.(create|run)/.test(call.expression.getText()) && codebase.isOwn(call),
  );
  const started = starts.flatMap((node) => {
    const [root] = argumentsOf(at(node));
    return root ? choices.alternatives(root).map(({ value }) => ({ node, module: value })) : [];
  });
  const named = codebase.classes.filter((node) => node.name?.text === "AppModule" && codebase.isOwn(node));
  const classOf = ({ module }: { module: Value }) => values.classOf(values.member(module, "module") ?? module);
  const known = started.filter(classOf);
  const found: Omit<App, "name">[] = known.length > 0 ? known : named.map((node) => ({ node, module: at(node) }));
  return [...groupBy(found, classOf)].map(([declaration, alike]) => {
    const app = alike.find(isMain) ?? alike[0]!;
    return { ...app, name: declaration?.name?.text ?? excerpt(app.module.node) };
  });
}

export function chooseApp(apps: readonly App[], wanted: string | undefined): App | undefined {
  return chooseContainer(wanted === undefined && apps.some(isMain) ? apps.filter(isMain) : apps, wanted);
}

function isMain({ node }: { node: TS.Node }): boolean {
  return /\/main\.[^/]+$/.test(node.getSourceFile().fileName);
}
