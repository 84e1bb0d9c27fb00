import type { Place } from "../diagnostics/diagnostic.js";
import { type Code, code, faultsIn, global } from "../graph/data/code.js";
import { openerNameOf, ownerMembers } from "../graph/data/names.js";
import { keysOf } from "../graph/plan/keys.js";
import { besideConsumers } from "../graph/plan/placing.js";
import type { Plan } from "../graph/plan/plan.js";
import { ReplacementKeys } from "../graph/plan/replacements.js";
import { append } from "../graph/data/traversal.js";
import type { Node, Scope } from "../graph/data/nodes.js";
import type { TypeRef } from "../graph/data/types.js";
import { Identifiers } from "./identifiers.js";
import type { Module } from "./module.js";
import { distinctFunctionHints, distinctNouns, hintFor } from "./naming.js";

/** What the parts of one container's code share: its plan, its names and its types. */
export class Context {
  /** Set for a test container. */
  readonly replacements: ReplacementKeys | undefined;
  private readonly locals: Identifiers;
  private readonly members = new Map<Scope, Identifiers>();
  private readonly names = new Map<Node, string>();
  private readonly keys: ReadonlyMap<Node, string>;
  private readonly nounFor: (node: Node) => string;
  private readonly companions = new Map<string, string>();
  private readonly fixed = new Map<string, string>();
  private readonly owned = new Map<Scope, Node[]>();

  constructor(
    readonly plan: Plan,
    readonly module: Module,
    readonly trace: boolean,
  ) {
    this.replacements = plan.wiring.spec.testing ? new ReplacementKeys(plan.wiring) : undefined;
    this.locals = module.newFunction();
    for (const node of besideConsumers(plan.leads.ordered, plan.leads.consumers)) append(this.owned, node.owner, node);
    this.keys = keysOf(plan.wiring.nodes);
    this.nounFor = distinctNouns(plan);
    for (const [part, hint] of distinctFunctionHints(plan, this.nounFor)) module.hints.set(part, hint);
  }

  /** In the order in which they are declared. */
  nodesOf(scope: Scope): readonly Node[] {
    return this.owned.get(scope) ?? [];
  }

  /** The one name for a role, such as `owner`: a local in the container, a member in a scope. */
  word(role: string, scope: Scope = this.plan.container, kind: "role" | "argument" | "root" = "role"): string {
    const key = `${scope.id} ${kind} ${role}`;
    let name = this.fixed.get(key);
    if (name === undefined) this.fixed.set(key, (name = this.namesIn(scope).take(role)));
    return name;
  }

  /** Whether any code so far refers to the container's owner. */
  usesOwner(): boolean {
    return this.fixed.has(`${this.plan.container.id} role owner`);
  }

  /** One name for each thing at the top of the file that belongs to this container. */
  topLevelWord(role: string): string {
    let name = this.fixed.get(role);
    if (name === undefined) this.fixed.set(role, (name = this.module.name(role)));
    return name;
  }

  private namesIn(scope: Scope): Identifiers {
    if (!scope.parent) return this.locals;
    let members = this.members.get(scope);
    if (!members) {
      const taken = [
        ...ownerMembers,
        "toJSON",
        ...scope.roots.map((root) => root.name),
        ...scope.children.map(openerNameOf),
      ];
      this.members.set(scope, (members = new Identifiers(taken, (name) => name in Object.prototype)));
    }
    return members;
  }

  nameOf(node: Node): string {
    let name = this.names.get(node);
    if (name === undefined)
      this.names.set(node, (name = this.namesIn(node.owner).take(hintFor(node, this.nounFor(node), this.plan))));
    return name;
  }

  /** The name of something else that belongs to the node, such as its gate. */
  companionOf(node: Node, role: "Instances" | "Ready" | "Cache"): string {
    const key = `${node.index} ${role}`;
    const hint = role === "Cache" ? `_${this.nounFor(node)}` : this.nounFor(node) + role;
    let name = this.companions.get(key);
    if (name === undefined) this.companions.set(key, (name = this.namesIn(node.owner).take(hint)));
    return name;
  }

  /** What tells the node from the others in tables. */
  keyOf(node: Node): string {
    return this.keys.get(node) ?? "";
  }

  /** What a trace calls the node: its label, with the name that `.named` gave it. */
  traceNameOf({ source: { label }, name }: Node): string {
    return name === undefined || name === label ? label : `${label} (${name})`;
  }

  /** The owner as code inside it refers to it. */
  self(scope: Scope): string {
    return scope.parent ? "this" : this.word("owner");
  }

  spell(type: TypeRef, at: Place): string {
    return this.module.render(this.plan.wiring.levels.catalog.spell(type, at));
  }

  typeOf(node: Node): string {
    return this.module.render(this.typeCodeOf(node));
  }

  canWriteTypeOf(node: Node): boolean {
    return faultsIn(this.typeCodeOf(node)).length === 0;
  }

  private typeCodeOf({ source }: Node): Code {
    if (source.construction.kind === "binder") return code`${global("Record")}<string, unknown>`;
    const spelled = this.plan.wiring.levels.catalog.spell(source.type, source.place);
    const isUnfit =
      faultsIn(spelled).length > 0 || spelled.some((part) => typeof part === "string" && part.includes("{"));
    return source.derivedType && isUnfit ? source.derivedType : spelled;
  }
}
