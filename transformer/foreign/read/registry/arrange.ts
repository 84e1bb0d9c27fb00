// Where each registration belongs in the spec: under which conditions, and in which module.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { pascalCase } from "../code.js";
import { groupBy } from "../../../group-by.js";
import { isAmong, type OldProvider, type Side } from "../old-graph.js";
import { isNamedFunction, stemOf } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import type { Change } from "./registration.js";

/** A provider, and the call or decorator that registers it. */
export interface Listed {
  readonly provider: OldProvider;
  readonly node: TS.Node;
}

/** A function with fewer registrations than this is no module of its own, and they count as its file's. */
const moduleSize = 8;

/** A condition around the whole of the set-up, such as `require.main === module`, chooses nothing. */
export function dropSharedConditions(changes: readonly Change[]): void {
  const called = changes.filter(({ node }) => ts.isCallExpression(node) && !ts.isDecorator(node.parent));
  const [first, second] = called;
  if (!first || !second || (called.length < changes.length && called.length < moduleSize)) return;
  const shared = first.when.filter((side) => called.every(({ when }) => isAmong(side, when)));
  for (const each of called.flatMap((change) => [change, change.added ?? change]))
    each.when = each.when.filter((side) => !isAmong(side, shared));
}

/** A variable exists under the conditions that all its users share. Returns those that are used. */
export function placeVariables(registrations: readonly Listed[], variables: ReadonlySet<OldProvider>): OldProvider[] {
  const placed = new Set<OldProvider>();
  const visit = (user: OldProvider, when: readonly Side[]): void => {
    for (const used of user.needs.flatMap(({ providers }) => providers)) {
      const shared = placed.has(used) ? used.when.filter((side) => isAmong(side, when)) : when;
      if (placed.has(used) && shared.length === used.when.length) continue;
      if (variables.has(used)) placed.add(Object.assign(used, { when: shared }));
      visit(used, shared);
    }
  };
  for (const { provider } of registrations) {
    visit(provider, provider.when);
    for (const { condition } of provider.when) visit(condition, []);
  }
  return [...placed];
}

/** After the constant or the function that holds the call, or else after its file. */
export function nameModules(reading: Reading, registrations: readonly Listed[]): void {
  const isTopVariable = (node: TS.Node) => ts.isVariableDeclaration(node) && ts.isSourceFile(node.parent.parent.parent);
  const calls = registrations.filter(({ node }) => !ts.findAncestor(node, ts.isDecorator));
  const homes = groupBy(calls, ({ node }) =>
    ts.findAncestor(node, (each) => isNamedFunction(each) || isTopVariable(each)),
  );
  for (const [home, own] of homes) {
    const isModule = home && (isTopVariable(home) || own.length >= moduleSize);
    const declared = isModule ? ts.getNameOfDeclaration(home as TS.Declaration)?.getText() : undefined;
    for (const { provider, node } of own) {
      const name = declared ?? stemOf(node);
      const short = name.replace(/^(register|set-?up|configure|bind|load)|(-?to)?-?container$/gi, "");
      for (const each of [provider, reading.heldBy(provider)])
        if (each && short !== "") each.module ??= pascalCase(short);
    }
  }
}
