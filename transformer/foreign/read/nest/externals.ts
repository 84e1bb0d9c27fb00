// What Nest and its packages provide. It stays with Nest, and the spec takes it as an input.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { camelCase } from "../code.js";
import type { OldNeed, OldProvider } from "../old-graph.js";
import { excerpt, idOf, lastName } from "../source/codebase.js";
import type { Ask, Reading } from "../source/reading.js";
import type { Modules, NestModule } from "./modules.js";

/** An ask whose token a package's decorator makes, such as `@InjectQueue("mail")`. */
export interface NestAsk extends Ask {
  readonly decorator?: { readonly package: string; readonly text: string };
}

export class Externals {
  private readonly inputs = new Map<string, OldProvider>();

  constructor(
    private readonly reading: Reading,
    private readonly modules: Modules,
  ) {}

  /** Unset if no package can be behind the token. */
  inputFor(ask: NestAsk, need: OldNeed, module: NestModule): OldProvider | undefined {
    const { reading } = this;
    const { token, decorator } = ask;
    const source = token && this.sourceOf(ask, module);
    if (!source) return undefined;
    const { owner, call } = source;
    const key = `${token.key} ${call ? idOf(call) : owner?.name}`;
    if (!this.inputs.has(key)) {
      const where = `${owner ? ` in ${owner.name}` : ""}${call ? `, by ${excerpt(call.expression)}` : ""}`;
      const type = need.type ?? (token.class && reading.types.ofClass(token.class));
      const input = reading.input(
        token.label,
        need.place,
        `Nest provides ${decorator?.text ?? token.label}${where}`,
        type,
      );
      const isTaken = [...this.inputs.values()].some(({ name }) => name === input.name);
      if (owner && isTaken) input.name = camelCase(`${owner.name.replace(/Module$/, "")} ${token.label}`);
      if (token.label === "REQUEST") input.lifetime = "scoped";
      this.inputs.set(key, input);
    }
    return this.inputs.get(key);
  }

  /** With the module and the call that it comes from, unless there is one for the whole app. */
  private sourceOf(
    { token, decorator, optional }: NestAsk,
    module: NestModule,
  ): { owner?: NestModule | undefined; call?: TS.CallExpression } | undefined {
    const { modules } = this;
    const packageOf = (node: TS.Node | undefined) => this.reading.codebase.packageOf(node)?.name;
    const home = decorator?.package ?? packageOf(token?.declaration);
    if (home === "@nestjs/core") return token?.label === "ModuleRef" ? { owner: module } : {};
    const isFromHome = ({ declaration }: NestModule) => packageOf(declaration) === home;
    if (home === undefined ? !module.call : optional && !modules.all.some(isFromHome)) return undefined;

    // Each `JwtModule.register(…)` has a JwtService of its own, whereas `forRoot` is for the whole app.
    // The app's own module is configured like that if it comes from Nest's ConfigurableModuleBuilder.
    const configured =
      home === undefined
        ? module
        : modules
            .visibleFrom(module)
            .map((each) => each.module)
            .find((each) => each.call && isFromHome(each));
    const call = configured?.call?.node;
    if (decorator || !call || !ts.isCallExpression(call) || lastName(call.expression)?.startsWith("forRoot")) return {};
    return { owner: modules.all.find(({ imports }) => imports.some((each) => each.module === configured)), call };
  }
}
