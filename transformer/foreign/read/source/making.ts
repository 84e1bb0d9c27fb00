// Where a container is made. What decides whether it is made at all says nothing of what it then holds.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { descendants, type FunctionWithBody, isInside, isSource, unwrapped } from "./codebase.js";
import { containerOf } from "./containers.js";
import type { Surroundings } from "./copy.js";
import type { Leads } from "./leads.js";
import { at, callsAround, type Doubt, instanceThis, type Value } from "./values.js";

/** The expression that makes a container, or the object that it is a field of, and the calls that lead to that. */
export function makingOf(around: Surroundings, container: Value | undefined): TS.Node[] | undefined {
  const { values } = around.reading;
  const [found] = values.watching(() => container && containerOf(around, container));
  if (!container || !found || found.key === "global") return undefined;
  const self = values.trail(container).flatMap((step) => receiverOfField(step) ?? [])[0];
  const owner = self && isMadeByItsClass(found.made.node) ? values.resolve(self) : undefined;
  const made = owner && ts.isNewExpression(owner.node) ? owner : found.made;
  return [made, ...callsAround(made)].map(({ node }) => node);
}

/** Whether the doubt is one about the making too. But a catch may make a second container in the place of the first. */
export function holdsFor({ node }: Doubt, making: readonly TS.Node[]): boolean {
  const isAfter = (each: TS.Node) => ts.isStatement(node) && isInside(each, node.parent) && each.pos >= node.end;
  return !ts.isCatchClause(node) && making.some((each) => isInside(each, node) || isAfter(each));
}

/** Whether each of the function's callers gets a container of its own from it. */
export function makesContainer(around: Surroundings, leads: Leads, callee: FunctionWithBody): boolean {
  const calls = descendants(callee.body, ts.isCallOrNewExpression);
  const sites = calls.filter((call) => leads.methods.has(call) && leads.registering.has(call));
  const isMadeHere = (site: TS.Node) => makingOf(around, receiverOf(at(site)))?.some((each) => isInside(each, callee));
  if (callee.parameters.length === 0 && sites.length > 0 && sites.every(isMadeHere)) return true;
  const isRoot = (call: TS.CallExpression | TS.NewExpression) => {
    const container = /Container$/.test(call.expression.getText()) && containerOf(around, at(call));
    return container && container.made.node === call && !container.parent;
  };
  const holdsRoot = (call: TS.CallExpression | TS.NewExpression) => {
    const owner = ts.isNewExpression(call) && around.reading.values.classOf(at(call.expression));
    return (
      owner && isSource(owner) && descendants(owner, ts.isCallOrNewExpression).filter(isMadeByItsClass).some(isRoot)
    );
  };
  return calls.some((call) => isRoot(call) || holdsRoot(call));
}

export function receiverOf(call: Value): Value | undefined {
  const callee = ts.isCallExpression(call.node) ? unwrapped(call.node.expression) : undefined;
  const isMethod = callee && (ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee));
  return isMethod ? at(callee.expression, call) : undefined;
}

/** For `this.field`, the object that the method is called on. */
function receiverOfField(value: Value): Value | undefined {
  const owner = ts.isPropertyAccessExpression(value.node) && value.node.expression;
  return owner && owner.kind === ts.SyntaxKind.ThisKeyword ? instanceThis(at(owner, value)) : undefined;
}

/** Whether each instance of a class evaluates it as it is built. */
function isMadeByItsClass(made: TS.Node): boolean {
  const member = ts.findAncestor(made, ts.isClassElement);
  const isStatic = member && ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
  return !!member && !isStatic && (ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member));
}
