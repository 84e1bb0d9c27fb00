import type { InjectionToken, ModuleMetadata } from "@nestjs/common";
import type { Handle } from "../../owners/handles.js";
import type { Roots } from "../../owners/index.js";
import type { RequestScopeOptions } from "../web/types.js";

export type DiGenOptions<App extends Handle, Inputs, Request> = {
  /** The generated `createX`. */
  readonly create: (inputs: Inputs) => App | Promise<App>;
  /** The generated `rootsX`. */
  readonly roots: Roots;
  /** The modules that export the tokens of `inputs`. */
  readonly imports?: ModuleMetadata["imports"];
  readonly request?: RequestOptions<App, Request>;
} & (object extends Inputs ? Partial<InputTokens<Inputs>> : InputTokens<Inputs>);

interface InputTokens<Inputs> {
  /** Nest's token for each input of the container. */
  readonly inputs: { readonly [Name in keyof Inputs]: InjectionToken };
}

export interface RequestOptions<App, Request> extends RequestScopeOptions<Request> {
  /** The scope's name in the spec. Its roots become request-scoped providers. */
  readonly scope: string;
  readonly open: (app: App, request: Request) => Handle | Promise<Handle>;
  /** How many milliseconds a shutdown waits for the requests that have a scope. The default is 5,000. */
  readonly shutdownTimeout?: number;
}

/** The `create` of a test container takes replacements too. */
export type Create = (inputs: object, replacements?: object) => Handle | Promise<Handle>;

/** The options as the module's parts see them. */
export type Options = DiGenOptions<Handle, Record<string, unknown>, object>;
