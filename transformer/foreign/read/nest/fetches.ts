// What an app asks Nest for by `get`, `resolve` and `create`. These look at what modules have, and not at what they export.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { exclude } from "../old-graph.js";
import { excerpt, hasBody, isSource } from "../source/codebase.js";
import { isPutOff } from "../source/purity.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import type { MemberCall } from "./api-uses.js";
import { bindingFor } from "./bindings.js";
import type { Context } from "./context.js";
import { type Answer, type Binding, type Gap, giving, type NestModule, type NestToken } from "./model.js";
import type { Modules } from "./modules.js";
import { readToken } from "./tokens.js";

export interface Fetch {
  readonly node: TS.CallExpression;
  readonly token: NestToken;
  readonly method: "get" | "resolve" | "create";
  /** The one module that is searched. Unset if all are. */
  readonly module: NestModule | undefined;
  readonly isList: boolean;
  readonly answer: Answer;
  /** Whether it runs whenever the app starts. */
  readonly isCertain: boolean;
}

const startHooks = /^(onModuleInit|onApplicationBootstrap)$/;

export class Fetches {
  readonly all: Fetch[] = [];
  /** Fetches of something that cannot be read. */
  readonly gaps: Gap[] = [];
  private readonly byToken: Map<string, Binding[]>;
  /** For a class or a factory, the bindings that run its code. */
  private readonly runners: Map<TS.Node | undefined, { binding: Binding }[]>;

  constructor(
    private readonly context: Context,
    private readonly modules: Modules,
    private readonly loaded: readonly NestModule[],
    private readonly start: TS.Node,
  ) {
    const { source } = context;
    const rank = ({ role }: Binding) => ["enhancer", "controller"].indexOf(role);
    const bindings = loaded.flatMap((module) => module.bindings.toSorted((one, other) => rank(one) - rank(other)));
    this.byToken = groupBy(
      bindings.filter(({ role }) => !/^(middleware|global enhancer|options)$/.test(role)),
      ({ token }) => token.key,
    );
    const codeOf = ({ recipe }: Binding): TS.Node[] =>
      recipe.kind === "class"
        ? source.lineageOf(recipe.value).classes.map(({ node }) => node)
        : recipe.kind === "factory"
          ? [source.values.resolve(recipe.value).node]
          : [];
    this.runners = groupBy(
      bindings.flatMap((binding) => codeOf(binding).map((node) => ({ binding, node }))),
      ({ node }) => node,
    );
  }

  read({ node, receiver, member }: MemberCall): void {
    const { source, objects } = this.context;
    const [owner, method] = member.split(".");
    if (
      (method !== "get" && method !== "resolve" && method !== "create") ||
      owner === "NestFactory" ||
      owner === "ContextIdFactory"
    )
      return;
    const around = ts.findAncestor(node, (each) => this.runners.has(each));
    const runners = (this.runners.get(around) ?? []).map(({ binding }) => binding);
    const declared = ts.findAncestor(node, ts.isClassDeclaration);
    // A provider that this app does not have never runs.
    if (!around && owner === "ModuleRef" && declared && ts.getDecorators(declared)) return;

    const [given, ...rest] = argumentsOf(at(node));
    const options = rest[method === "get" ? 0 : 1];
    const strict = objects.only(options, "strict");
    const isStrict =
      method === "create" || (strict === undefined ? owner === "ModuleRef" : objects.truth(options, "strict"));
    const isList = objects.truth(options, "each");
    const homes = isStrict ? this.modulesOf(at(receiver), owner === "ModuleRef", runners) : [undefined];
    for (const { value, when } of given ? source.choices.alternatives(given) : []) {
      const token = readToken(source, value);
      if (!token || isStrict === undefined || isList === undefined || homes.length === 0)
        return void this.gaps.push({ node, text: `What ${excerpt(node)} fetches cannot be read.` });
      const isCertain = when.length === 0 && this.isCertain(node, runners);
      for (const module of homes) {
        const answer =
          method === "create" ? this.created(value, token, module!) : this.found(node, token, module, isList);
        this.all.push({ node, token, method, module, isList, answer, isCertain });
      }
    }
  }

  /** None if that cannot be told. */
  private modulesOf(receiver: Value, isModuleRef: boolean, runners: readonly Binding[]): NestModule[] {
    const { source } = this.context;
    const resolved = source.values.resolve(receiver);
    const selected = source.callOf(resolved, "select");
    const chosen = selected && argumentsOf(selected)[0] && this.modules.moduleOf(argumentsOf(selected)[0]!);
    if (selected) return chosen && this.loaded.includes(chosen) ? [chosen] : [];
    if (!isModuleRef)
      return ts.isCallExpression(resolved.node) && source.calleeOf({ ...resolved, node: resolved.node })
        ? [this.loaded[0]!]
        : [];
    const { node } = resolved;
    const isInjected =
      ts.isPropertyDeclaration(node) ||
      (ts.isParameter(node) && (ts.isConstructorDeclaration(node.parent) || this.runners.has(node.parent)));
    return isInjected ? [...new Set(runners.map(({ module }) => module))] : [];
  }

  /** Of all that have the token, Nest takes the last. In one module it takes the first. */
  private found(node: TS.Node, token: NestToken, module: NestModule | undefined, isList: boolean): Answer {
    const having = (this.byToken.get(token.key) ?? []).filter((each) => isList || !module || each.module === module);
    const inOrder = module ? having : having.toReversed();
    const bindings = isList
      ? having
      : inOrder.filter((each, index) => inOrder.slice(0, index).every((other) => exclude(other.when, each.when)));
    const searched = module ? [module] : this.loaded;
    const gaps = searched.flatMap((each) => [
      ...giving(token, each.gaps.providers),
      ...(having.length === 0 ? [...each.gaps.controllers, ...each.gaps.enhancers] : []),
      ...(module ? [] : each.gaps.imports),
    ]);
    if (!isList && having.some((each) => !bindings.includes(each)) && bindings.some((each) => each.when.length > 0))
      gaps.push({ node, text: `Which ${token.label} this fetches depends on conditions.` });
    const isPackages = bindings.length === 0 && !this.context.packages.isOwn(token);
    const other = searched.find((each) => each.package && each.package.offers(token) !== false);
    const mayBePassed = bindings.length === 0 && other;
    const text = `The app provides ${token.label}, and so may ${other?.name}. Which of them this fetches cannot be read.`;
    const assumed =
      isPackages || mayBePassed ? { node, text: `${token.label} is taken to come from a package.` } : undefined;
    return {
      bindings,
      paths: bindings.map(({ when }) => when),
      gaps,
      assumed,
      rivals: other && bindings.length > 0 ? [{ gap: { node, text } }] : [],
    };
  }

  private created(value: Value, token: NestToken, module: NestModule): Answer {
    const declared = this.context.source.classOf(value);
    if (!declared || !isSource(declared.node))
      return {
        bindings: [],
        paths: [],
        gaps: [],
        assumed: { node: value.node, text: `What ${token.label} needs is in its package.` },
      };
    const binding: Binding = {
      ...bindingFor(this.context, module, declared, { role: "created", token, node: value.node, when: module.when }),
      lifetime: "transient",
    };
    module.bindings.push(binding);
    return { bindings: [binding], paths: [binding.when], gaps: [] };
  }

  private isCertain(call: TS.Node, runners: readonly Binding[], seen = new Set<TS.Node>()): boolean {
    const owner = ts.findAncestor(call, hasBody);
    for (let node = call; node !== (owner?.body ?? call.getSourceFile()); node = node.parent)
      if (
        isPutOff(node) ||
        (ts.isTryStatement(node) && node.catchClause) ||
        (ts.isPropertyAccessExpression(node) && node.name.text === "catch")
      )
        return false;
    if (call.getSourceFile() === this.start.getSourceFile() && owner === ts.findAncestor(this.start, hasBody))
      return true;
    const atStart =
      owner &&
      (ts.isConstructorDeclaration(owner) || startHooks.test(owner.name?.getText() ?? "") || this.runners.has(owner));
    if (atStart) return runners.some(({ lifetime, when }) => lifetime === "singleton" && when.length === 0);
    if (!owner || seen.size === seen.add(owner).size) return false;
    // The runners are those of the class that holds the call, so only calls within that class are followed.
    const isNear = (each: TS.Node) =>
      each.getSourceFile() === call.getSourceFile() &&
      ts.findAncestor(each, ts.isClassLike) === ts.findAncestor(call, ts.isClassLike);
    return this.context.source.codebase.mentions
      .callsOf(owner)
      .some((each) => isNear(each) && this.isCertain(each, runners, seen));
  }
}
