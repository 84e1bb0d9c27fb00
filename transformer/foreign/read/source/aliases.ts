// Follows an object through the app's variables, members, arguments and results, in whatever order they run.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Declarations, Mentions } from "./mentions.js";
import { type FunctionWithBody, hasBody, isSource, resultsOf, unwrapped, wrapped } from "./syntax.js";

/** An object that is handed through a general helper seems to go everywhere. */
const mostSources = 300;

export class Aliases {
  private readonly uses = new Map<TS.Node, Set<TS.Node>>();

  constructor(
    private readonly codebase: Declarations,
    private readonly mentions: Mentions,
  ) {}

  /** The expressions that may give what this one gives, itself included. */
  after(start: TS.Node): ReadonlySet<TS.Node> {
    let found = this.uses.get(start);
    if (found) return found;
    this.uses.set(start, (found = new Set([start])));
    for (const node of found) for (const next of this.next(wrapped(node))) found.add(next);
    return found;
  }

  /** The expressions and declarations that this one may have its value from, itself included. */
  before(start: TS.Node): ReadonlySet<TS.Node> {
    const found = new Set([start]);
    for (const node of found) if (found.size < mostSources) for (const each of this.previous(node)) found.add(each);
    return found;
  }

  private next(node: TS.Node): readonly TS.Node[] {
    const { parent } = node;
    if (operandsOf(parent).includes(node)) return [parent];
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent))
      return parent.initializer === node ? this.mentionsOf(parent) : [];
    if (ts.isExportAssignment(parent)) return this.mentions.anywhere(parent);
    if (isAssignment(parent) && parent.right === node) return this.mentionsOf(this.codebase.declarationOf(parent.left));
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
      return [...this.after(parent.parent)].flatMap((owner) => this.membersOf(owner, parent.name));
    if (ts.isCallOrNewExpression(parent) && parent.expression !== node)
      return this.mentionsOf(this.calleeOf(parent)?.parameters[parent.arguments!.indexOf(node as TS.Expression)]);
    const giver = ts.isReturnStatement(parent) ? ts.findAncestor(parent, hasBody) : parent;
    return giver && hasBody(giver) ? this.callsOf(giver) : [];
  }

  private previous(node: TS.Node): readonly TS.Node[] {
    if (unwrapped(node) !== node) return [unwrapped(node)];
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
      const declaration = this.codebase.declarationOf(node);
      return declaration && isSource(declaration) ? [declaration] : [];
    }
    if (ts.isShorthandPropertyAssignment(node)) return [node.name];
    if (ts.isExportAssignment(node)) return [node.expression];
    if (ts.isCallExpression(node)) {
      const callee = this.calleeOf(node);
      return callee ? resultsOf(callee) : [];
    }
    if (!ts.hasOnlyExpressionInitializer(node)) return operandsOf(node);
    const assigned = this.mentionsOf(node).flatMap(({ parent }) => (isAssignment(parent) ? parent.right : []));
    const passed =
      ts.isParameter(node) && hasBody(node.parent)
        ? this.callsOf(node.parent).flatMap((call) => call.arguments?.[node.parent.parameters.indexOf(node)] ?? [])
        : [];
    return [...(node.initializer ? [node.initializer] : []), ...assigned, ...passed];
  }

  private mentionsOf(declaration: TS.Node | undefined): readonly TS.Node[] {
    const name = declaration && isSource(declaration) && (declaration as TS.NamedDeclaration).name;
    return name && ts.isIdentifier(name) ? this.mentions.anywhere(declaration as TS.NamedDeclaration) : [];
  }

  /** `owner.name`, or what `const { name } = owner` declares. */
  private membersOf(owner: TS.Node, name: TS.PropertyName): readonly TS.Node[] {
    const { parent } = wrapped(owner);
    const isIt = (each: TS.Node) => !("text" in name) || !("text" in each) || each.text === name.text;
    if (ts.isPropertyAccessExpression(parent)) return isIt(parent.name) ? [parent] : [];
    if (ts.isElementAccessExpression(parent)) return parent.expression === wrapped(owner) ? [parent] : [];
    if (!ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name)) return [];
    return parent.name.elements
      .filter((each) => isIt(each.propertyName ?? each.name))
      .flatMap((each) => this.mentionsOf(each));
  }

  private calleeOf({ expression }: TS.CallExpression | TS.NewExpression): FunctionWithBody | undefined {
    const declaration = this.codebase.declarationOf(unwrapped(expression));
    if (!declaration || !isSource(declaration)) return undefined;
    if (ts.isClassLike(declaration))
      return declaration.members.find((each) => ts.isConstructorDeclaration(each) && hasBody(each));
    const own = ts.hasOnlyExpressionInitializer(declaration) ? declaration.initializer : declaration;
    return [own && unwrapped(own)].find((each) => each !== undefined && hasBody(each));
  }

  private callsOf(callee: FunctionWithBody): (TS.CallExpression | TS.NewExpression)[] {
    const isNamedOutside = ts.isConstructorDeclaration(callee) || ts.isExpression(callee);
    return this.mentionsOf(isNamedOutside ? wrapped(callee).parent : callee).flatMap((name) =>
      ts.isCallOrNewExpression(name.parent) && name.parent.expression === name ? name.parent : [],
    );
  }
}

function isAssignment(node: TS.Node): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) && /^(\?\?|\|\||&&)?=$/.test(ts.tokenToString(node.operatorToken.kind) ?? "");
}

/** The parts whose value may be the expression's own. */
function operandsOf(node: TS.Node): readonly TS.Node[] {
  if (ts.isAwaitExpression(node)) return [node.expression];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  const isChoice =
    ts.isBinaryExpression(node) && /^(\?\?|\|\||&&)$/.test(ts.tokenToString(node.operatorToken.kind) ?? "");
  return isChoice ? [node.left, node.right] : [];
}
