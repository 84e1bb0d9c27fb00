import type { InjectionToken, OptionalFactoryDependency } from "@nestjs/common";
import { DIError } from "../../../errors.js";
import type { WiringGraph } from "../../../graph.js";
import type { Handle } from "../../../owners/handles.js";
import type { Roots } from "../../../owners/roots.js";
import type { Hosting, TestOptions } from "../../../owners/test-options.js";
import { metadata } from "../internals.js";

/** The generated `createX` of a `.testing()` container. */
type Create<Inputs> = (inputs: Inputs, replacements?: undefined, options?: TestOptions & Hosting) => Handle;

/** What `nestWiring` loads. Its type argument is `typeof createX`. */
export interface WiringOptions<CreateX extends Create<never> = Create<never>> {
  readonly create: CreateX;
  /** The generated `rootsX`. */
  readonly roots: Roots;
  /** The generated `graphX`. */
  readonly graph: WiringGraph;
  /** Nest's token for each input. It is looked up from the module of each class that needs it. */
  readonly inputs: {
    readonly [Name in keyof NonNullable<Parameters<CreateX>[0]>]-?: InjectionToken | OptionalFactoryDependency;
  };
  /** The token of each class that its module lists under another. */
  readonly tokens?: readonly (readonly [type: object, token: InjectionToken])[];
}

/** The token that a parameter decorator such as `InjectRepository(User)` asks Nest for. */
export function tokenOf(decorator: (target: object, key: never, index: number) => void): InjectionToken {
  class Consumer {}
  decorator(Consumer, undefined as never, 0);
  const [asked] = metadata.getMetadata<{ param?: InjectionToken }[]>("self:paramtypes", Consumer) ?? [];
  if (asked?.param === undefined) throw new DIError("The decorator that tokenOf was given asks Nest for no token.");
  return asked.param;
}
