// The edits of one fix. If any step cannot be spelled out there are none, since half a fix would not work.
import type * as TS from "typescript";
import type { Edit } from "../../../diagnostics/diagnostic.js";
import { ts } from "../../../project/compiler.js";
import { EditSet } from "../../../read/editing/edit-set.js";
import { CannotEdit } from "../../../read/editing/nodes.js";
import type { Place } from "../old-graph.js";
import type { Sources } from "./sources.js";
import { append, gapBefore, insertion, replacement, withoutElement } from "../../../read/editing/text-edits.js";

export type List = "imports" | "providers" | "exports";

export class Patch {
  private readonly set: EditSet;
  private readonly made: Edit[];
  /** The objects that were empty, and have been given a member. */
  private readonly filled = new Set<TS.Node>();
  private isBroken = false;

  constructor(private readonly sources: Sources) {
    this.set = new EditSet(sources.project);
    this.made = this.set.made;
  }

  get edits(): Edit[] {
    return this.isBroken ? [] : this.set.finish();
  }

  /** Says that the fix cannot be spelled out. */
  giveUp(): string {
    this.isBroken = true;
    return "";
  }

  /** The name of a class as a value, in the file of `where`. */
  nameOf(declared: Place | undefined, where: Place | undefined): string {
    const declaration = this.sources.around(declared, ts.isClassLike);
    const file = this.fileOf(where);
    const symbol = declaration?.name && this.sources.project.compiler.symbolAt(declaration.name);
    try {
      return file && symbol ? this.set.pasterFor(file).nameOfValue(symbol) : this.giveUp();
    } catch (error) {
      if (error instanceof CannotEdit) return this.giveUp();
      throw error;
    }
  }

  nameFrom(library: string, name: string, where: Place | undefined): string {
    const file = this.fileOf(where);
    return file ? this.set.pasterFor(file).write([{ kind: "export", from: library, shown: name }]) : this.giveUp();
  }

  /** The token of an entry of `providers` as it is written, if that means the same at `where`. */
  tokenOfEntry(entry: Place, where: Place | undefined): string | undefined {
    const [element, object] = [this.sources.nodeAt(entry), this.objectAt(where)];
    const scopeOf = (node: TS.Node) =>
      ts.findAncestor(node, (each) => ts.isFunctionLike(each) || ts.isSourceFile(each));
    if (!element || !object || ![scopeOf(object), object.getSourceFile()].includes(scopeOf(element))) return undefined;
    const token = ts.isObjectLiteralExpression(element) ? memberOf(element, "provide") : undefined;
    if (token) return ts.isPropertyAssignment(token) ? token.initializer.getText() : "provide";
    return ts.isIdentifier(element) && ts.isArrayLiteralExpression(element.parent) ? element.text : undefined;
  }

  addTo(lists: Place | undefined, list: List, entry: string): void {
    const object = this.objectAt(lists);
    if (!object) return void this.giveUp();
    const member = memberOf(object, list);
    if (!member) {
      const comma = object.properties.length === 0 && this.filled.has(object) ? ", " : "";
      this.filled.add(object);
      this.made.push(append(object, object.properties, `${comma}${list}: [${entry}]`));
    } else if (!ts.isPropertyAssignment(member)) {
      this.made.push(replacement(member, `${list}: [...${list}, ${entry}]`));
    } else if (ts.isArrayLiteralExpression(member.initializer)) {
      this.made.push(append(member.initializer, member.initializer.elements, entry));
    } else {
      this.made.push(replacement(member.initializer, `[...${member.initializer.getText()}, ${entry}]`));
    }
  }

  /** Takes a class out of these lists, where it has to stand by its name. Its import goes too, if nothing else needs it. */
  removeFrom(lists: Place | undefined, names: readonly List[], declared: Place): void {
    const found = names.map((list) => this.mentionsIn(lists, list, declared));
    if (found.some((each) => each.length !== 1)) return void this.giveUp();
    const mentions = found.flat();
    for (const each of mentions)
      this.made.push(withoutElement((each.parent as TS.ArrayLiteralExpression).elements, each));
  }

  /** Rewrites each entry of a list that is just the name of this class. */
  wrapIn(lists: Place | undefined, list: List, declared: Place, wrap: (name: string) => string): void {
    for (const each of this.mentionsIn(lists, list, declared)) this.made.push(replacement(each, wrap(each.text)));
  }

  /**
   * Gives a parameter or property the decorator that names its token. If it has that decorator already, `token` is
   * given the argument that it has, and replaces it.
   */
  inject(need: Place, decorator: readonly [library: string, name: string], token: (old?: string) => string): void {
    const slot = this.sources.slotAt(need);
    if (!slot || !this.sources.isOwn(need)) return void this.giveUp();
    const name = this.nameFrom(...decorator, need);
    const calls = (ts.getDecorators(slot) ?? []).map(({ expression }) => expression).filter(ts.isCallExpression);
    const known = calls.find(({ expression }) => expression.getText() === name);
    const [old] = known?.arguments ?? [];
    if (known) this.made.push(replacement(known, `${name}(${token(old?.getText())})`));
    else this.made.push(insertion(slot.getSourceFile(), slot.getStart(), `@${name}(${token()}) `));
  }

  /** Writes the type of a need as `X & {}`, for which the compiler's metadata does not read the class. */
  hideType(need: Place): void {
    const type = this.sources.slotAt(need)?.type;
    if (!type || !ts.isTypeReferenceNode(type) || !this.sources.typeAt(need)?.class) return;
    this.made.push(insertion(type.getSourceFile(), type.end, " & {}"));
  }

  replace(node: TS.Node, text: string): void {
    this.made.push(replacement(node, text));
  }

  /** Takes an entry out of the list that it is written in. An import that only it needed goes too. */
  removeEntry(entry: TS.Node): void {
    const list = entry.parent;
    const isPushed = ts.isCallExpression(list) && /\.(push|unshift)$/.test(list.expression.getText());
    const elements = isPushed ? list.arguments : ts.isArrayLiteralExpression(list) && list.elements;
    if (!elements) return void this.giveUp();
    this.made.push(withoutElement(elements, entry));
  }

  /** Decorates the class that holds this place. */
  decorateClass(inside: Place, decorator: readonly [library: string, name: string]): void {
    const declaration = this.sources.around(inside, ts.isClassLike);
    if (!declaration || !ts.isClassDeclaration(declaration)) return void this.giveUp();
    const text = `@${this.nameFrom(...decorator, inside)}()${gapBefore(declaration)}`;
    this.made.push(insertion(declaration.getSourceFile(), declaration.getStart(), text));
  }

  private fileOf(place: Place | undefined): TS.SourceFile | undefined {
    return place && this.sources.isOwn(place) ? this.sources.nodeAt(place)?.getSourceFile() : undefined;
  }

  private objectAt(lists: Place | undefined): TS.ObjectLiteralExpression | undefined {
    const node = lists && this.sources.isOwn(lists) ? this.sources.nodeAt(lists) : undefined;
    return node && ts.isObjectLiteralExpression(node) ? node : undefined;
  }

  private elementsOf(lists: Place | undefined, list: List): readonly TS.Expression[] {
    const object = this.objectAt(lists);
    const member = object && memberOf(object, list);
    const array = member && ts.isPropertyAssignment(member) ? member.initializer : undefined;
    return array && ts.isArrayLiteralExpression(array) ? array.elements : [];
  }

  private mentionsIn(lists: Place | undefined, list: List, declared: Place): TS.Identifier[] {
    const declaration = this.sources.around(declared, ts.isClassLike);
    return this.elementsOf(lists, list)
      .filter(ts.isIdentifier)
      .filter(
        (each) => declaration && this.sources.project.compiler.symbolAt(each)?.declarations?.includes(declaration),
      );
  }
}

function memberOf({ properties }: TS.ObjectLiteralExpression, key: string): TS.ObjectLiteralElementLike | undefined {
  return properties.findLast(
    ({ name }) => name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) && name.text === key,
  );
}
