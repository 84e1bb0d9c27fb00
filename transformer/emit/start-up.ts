// The lines that build the container's singletons at start.
import { isCondition, type Node } from "../graph/data/nodes.js";
import { constructionOf } from "./construction.js";
import type { Context } from "./context.js";
import { block, call } from "./layout.js";
import { inTime } from "./lifecycle.js";
import { buildStep, startTaskList } from "./presence.js";
import { siteOf } from "./site.js";
import { testSteps } from "./test-steps.js";

/**
 * For each name that a function uses, the compiler goes back through the statements before it. Past this many, that
 * costs more than the rest of the check, so they are split into parts, which assign to variables declared beforehand.
 */
const mostSteps = 1500;
const stepsPerPart = 50;

export class StartUp {
  /** The nodes that are built in parts. */
  private readonly inParts: ReadonlySet<Node>;

  /** `readEarly` are the nodes that code above their line reads, which the compiler cannot infer the types of. */
  constructor(
    private readonly context: Context,
    private readonly readEarly: ReadonlySet<Node>,
  ) {
    const { plan } = context;
    const nodes = [...plan.start.before, ...plan.start.after];
    const fitsInPart = (node: Node) =>
      plan.formOf(node) === "const" && !node.source.async && !isCondition(node) && context.canWriteTypeOf(node);
    this.inParts = new Set(nodes.length > mostSteps ? nodes.filter(fitsInPart) : []);
  }

  /** The inputs, and the variables that the parts assign to. */
  declarations(): string[] {
    const { context } = this;
    const { plan } = context;
    const inputs = context.nodesOf(plan.container).filter((node) => plan.formOf(node) === "input");
    const variables = [...this.inParts]
      .filter((node) => plan.isRead(node))
      .map((node) => `let ${context.nameOf(node)}!: ${context.typeOf(node)};`);
    return [...inputs.flatMap((node) => this.step(node)), ...variables.sort()];
  }

  steps(): string[] {
    const { context } = this;
    const { start, container } = context.plan;
    const startAll = () =>
      call(context.module.runtime("startAll"), [startTaskList(start.tasks, { context, scope: container })]);
    const [before, after] = context.replacements
      ? testSteps(context)
      : [this.stepsFor(start.before), this.stepsFor(start.after)];
    return [...before, ...(start.tasks.length > 0 ? [`await ${inTime(startAll(), context)};`] : []), ...after];
  }

  private stepsFor(nodes: readonly Node[]): string[] {
    const { context } = this;
    const part: string[] = [];
    return nodes.flatMap((node, index) => {
      if (!this.inParts.has(node)) return this.step(node);
      part.push(...this.step(node));
      const next = nodes[index + 1];
      if (next && this.inParts.has(next) && !endsPart(context.keyOf(node))) return [];
      return [`${call(context.module.runtime("buildPart"), [block("() =>", part.splice(0))])};`];
    });
  }

  private step(node: Node): string[] {
    const { context } = this;
    const { plan } = context;
    const site = siteOf(node, context);
    const form = plan.formOf(node);
    if (form !== "const" && form !== "input") return buildStep(node, plan.demand.atStart(node), site);
    const value = constructionOf(node, site);
    const { construction } = node.source;
    const isRead = plan.isRead(node);
    // A value cannot stand alone: it may start with a brace, or need its type to compile.
    // A condition that no need reads may still decide what is eager.
    if (!isRead && construction.kind !== "value" && !isCondition(node)) return [`${value};`];
    const name = context.nameOf(node);
    if (isRead && this.inParts.has(node)) return [`${name} = ${value};`];
    const isAnnotated =
      (construction.kind === "value" && construction.annotated) || (form === "const" && this.readEarly.has(node));
    const declaration = `const ${name}${isAnnotated ? `: ${context.typeOf(node)}` : ""} = ${value};`;
    return isRead ? [declaration] : [declaration, `void ${name};`];
  }
}

/** A hash of the name decides, and not a count, so that a new provider moves the end of no other part. */
function endsPart(key: string): boolean {
  let hash = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  return (hash >>> 8) % stepsPerPart === 0;
}
