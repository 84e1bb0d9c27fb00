// The piece of the app's code that makes a registration, if that can be taken out by itself.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Registration } from "../../read/registry/registration.js";
import type { Registry } from "../../read/registry/registry.js";
import { descendants, hasBody, isInside, lastName, startsReference, wrapped } from "../../read/source/codebase.js";
import { isContainer } from "../../read/source/purity.js";
import { at } from "../../read/source/values.js";
import type { Survey } from "./survey.js";

/** The methods that give their container back, so that calls of them may form a chain. */
const chaining = /^(register\w*|loadModules)$/;

export function isLink(node: TS.Node): node is TS.CallExpression & { expression: TS.PropertyAccessExpression } {
  return (
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    chaining.test(node.expression.name.text)
  );
}

/** The callback of `forEach` or `map`, which is the body of a loop. */
export function isLoopBody(node: TS.Node): boolean {
  return (
    hasBody(node) && ts.isCallExpression(node.parent) && /^(forEach|map)$/.test(lastName(node.parent.expression) ?? "")
  );
}

/** Whether nothing takes the expression's result. */
function standsAlone(node: TS.Node): boolean {
  const { parent } = wrapped(node);
  if (ts.isAwaitExpression(parent) || ts.isVoidExpression(parent)) return standsAlone(parent);
  return ts.isExpressionStatement(parent) || (ts.isArrowFunction(parent) && !ts.isVariableDeclaration(parent.parent));
}

export class Sites {
  private readonly calls: ReadonlySet<TS.Node>;

  constructor(
    private readonly survey: Survey,
    private readonly registry: Registry,
  ) {
    this.calls = new Set(survey.callsOf(survey.dialect.registers).map(({ node }) => node));
  }

  /** A decorator, a call, a chain of calls, or members of an object or array. Empty if there is none. */
  of({ node, token }: Registration): TS.Node[] {
    const { survey } = this;
    if (!survey.files.includes(node.getSourceFile())) return [];
    const decorator = ts.findAncestor(node, ts.isDecorator);
    if (decorator) {
      const isListed = node === decorator || ts.isArrayLiteralExpression(node.parent);
      return isListed && survey.decorators.includes(decorator) ? [node] : [];
    }
    if (!ts.isCallExpression(node)) return [];
    const [first, second] = node.arguments;
    if (!this.calls.has(node) && lastName(node.expression) !== "loadModules") return this.ofHelper(node);
    if (survey.dialect.hasCradle && this.calls.has(node) && first && !second) return this.membersIn(first, token.label);
    if (isLink(node)) return [node];
    let whole: TS.Node = node;
    while (ts.isPropertyAccessExpression(whole.parent) && ts.isCallExpression(whole.parent.parent))
      whole = whole.parent.parent;
    return standsAlone(whole) ? [whole] : [];
  }

  /** The `new ContainerModule(…)` that holds it. */
  moduleAround(node: TS.Node): TS.Node | undefined {
    return ts.findAncestor(
      node,
      (each) => ts.isNewExpression(each) && /ContainerModule$/.test(lastName(each.expression) ?? ""),
    );
  }

  /** Whether what it registers may differ with the arguments of a function around it, which a test may call too. */
  dependsOnCaller(site: TS.Node, seen = new Set<TS.Node>()): boolean {
    const { codebase } = this.survey;
    const parts = isLink(site) ? site.arguments : [site];
    const isName = (node: TS.Node): node is TS.Node =>
      node.kind === ts.SyntaxKind.ThisKeyword || (ts.isIdentifier(node) && startsReference(node));
    return parts
      .flatMap((part) => descendants(part, isName))
      .some((name) => {
        const isCallee =
          ts.isCallExpression(name.parent) && this.calls.has(name.parent) && name.parent.expression === name;
        if (isCallee || this.leadsToContainer(name)) return false;
        if (!ts.isIdentifier(name)) return !ts.isCallExpression(name.parent.parent) || name.parent.parent !== site;
        const found = codebase.declarationOf(name);
        const declaration = found && ts.isBindingElement(found) ? ts.walkUpBindingElementsAndPatterns(found) : found;
        if (!declaration || isInside(declaration, site) || seen.size === seen.add(declaration).size) return false;
        if (ts.isParameter(declaration))
          return (
            !isLoopBody(declaration.parent) ||
            this.dependsOnCaller((declaration.parent.parent as TS.CallExpression).expression, seen)
          );
        if (!ts.isVariableDeclaration(declaration) || !ts.findAncestor(declaration, hasBody)) return false;
        const loop = declaration.parent.parent;
        const source = ts.isForOfStatement(loop) ? loop.expression : declaration.initializer;
        return !source || this.dependsOnCaller(source, seen);
      });
  }

  /** Whether it is a container, or the start of a path to one, as `this` is in `this.container`. */
  private leadsToContainer(node: TS.Node): boolean {
    const { parent } = node;
    const isOnPath = ts.isPropertyAccessExpression(parent) && parent.expression === node;
    const takesBind = ts.isCallExpression(parent.parent) && this.calls.has(parent.parent) && isOnPath;
    return takesBind || isContainer(this.registry.providers, node) || (isOnPath && this.leadsToContainer(parent));
  }

  /** A call of the app's own function that does nothing but register what it is handed. */
  private ofHelper(call: TS.CallExpression): TS.Node[] {
    const body = this.survey.reading.values.functionOf(at(call.expression))?.node.body;
    const [only, other] = body && ts.isBlock(body) ? body.statements : [body];
    const isPlain = only && !other && (only === body || ts.isExpressionStatement(only) || ts.isReturnStatement(only));
    const registers = isPlain && descendants(only, ts.isCallExpression).filter((each) => this.calls.has(each));
    return registers && registers.length === 1 && standsAlone(call) ? [call] : [];
  }

  /** An object that a constant holds may lose members only if nothing else looks at it. */
  private membersIn(given: TS.Node, name: string): TS.Node[] {
    const { codebase, reading } = this.survey;
    const { node: object } = reading.values.resolve(at(given));
    if (!ts.isObjectLiteralExpression(object) || !this.survey.files.includes(object.getSourceFile())) return [];
    const { parent: holder } = wrapped(object);
    const isOwn =
      isInside(object, given) ||
      (ts.isVariableDeclaration(holder) &&
        codebase.mentions.anywhere(holder).length === 1 &&
        !this.survey.mentionsOf(holder.name.getText()).some((each) => this.survey.isInTest(each)));
    return (isOwn ? object.properties : []).flatMap((member) => {
      if (ts.isSpreadAssignment(member)) return this.membersIn(member.expression, name);
      return reading.values.nameOf(member.name, at(object)) === name ? [member] : [];
    });
  }
}
