// Which of an inline function's needs goes to each parameter of the class that it builds.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { OldNeed } from "../../read/old-graph.js";
import { unwrapped } from "../../read/source/codebase.js";

/** What a construction passes for one of the class's needs. Unset for nothing, and the whole call where that is unsure. */
export function argumentOf(built: TS.NewExpression, need: OldNeed, index: number): TS.Node | undefined {
  const given = built.arguments ?? [];
  const [, member] = /^\w+\.(.+)/.exec(need.name) ?? [];
  if (given.some(ts.isSpreadElement)) return built;
  const whole = given[member === undefined ? index : 0];
  const argument = member === undefined || !whole ? whole : memberOf(whole, member);
  return argument && unwrapped(argument).getText() !== "undefined" ? argument : undefined;
}

function memberOf(whole: TS.Node, name: string): TS.Node | undefined {
  const object = unwrapped(whole);
  if (!ts.isObjectLiteralExpression(object) || object.properties.some(ts.isSpreadAssignment)) return whole.parent;
  const property = object.properties.findLast((each) => each.name && "text" in each.name && each.name.text === name);
  if (property && ts.isPropertyAssignment(property)) return property.initializer;
  return property && ts.isShorthandPropertyAssignment(property) ? property.name : property;
}
