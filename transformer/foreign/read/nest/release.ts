// Where the installed release of Nest wires differently from others.
import { posix } from "node:path";
import { installedManifest, readManifest } from "../../../project/config/manifest.js";
import type { Codebase } from "../source/codebase.js";

export interface Release {
  /** Two dynamic modules that hold the same are one. Later releases go by the object's identity. */
  readonly comparesContent: boolean;
  /** Of two imports with one token, it passes over the first if that one's provider is built already. */
  readonly passesOverBuilt: boolean;
  /** A forwardRef among the imports that a dynamic module adds gives a second instance of that module. */
  readonly doublesForwarded: boolean;
  /** It waits for a class with a forwardRef that is built for a request or for a consumer. */
  readonly waitsForForwarded: boolean;
  /** `get` refuses what is built for each request only because of its needs. Before, it gave an empty object. */
  readonly refusesSpreadScope: boolean;
  /** It may decide that a provider is built once before it has looked up all that the provider leads to. */
  readonly decidesScopeEarly: boolean;
  /** A parameter that has no metadata, before one that has, stops the start. */
  readonly refusesHoles: boolean;
  /** A base class's `@Optional()` holds for the same position in a constructor that replaces its own. */
  readonly inheritsOptional: boolean;
  /** It looks up what a transient or request-scoped provider needs even if nothing asks for that provider. */
  readonly checksUnasked: boolean;
  /** Each consumer of an alias gets its own instance of a transient behind it. */
  readonly seesThroughAliases: boolean;
  /** A transient has transients of its own. Before, it shared them with its consumer. */
  readonly nestsTransients: boolean;
  /** It builds the guards of a class that is provided with `useClass`. */
  readonly enhancesUseClass: boolean;
  /** A global guard that needs something of the request, and is not request-scoped itself, stops the start. */
  readonly refusesScopedEnhancers: boolean;
  /** It stops the modules in the reverse of the order in which it started them. */
  readonly stopsInReverse: boolean;
  /** In a module, it calls a hook on a provider only after those on what it needs. Before, it called all at once. */
  readonly ordersHooksByDepth: boolean;
  /** How it measures the distance of a module from the root, which decides the order of hooks. */
  readonly distance: "first visit" | "tree" | "longest path";
}

/**
 * Most of these changed in patch releases, and some on two lines at once. So they are told by the name of the function
 * that brought each of them, and not by a number.
 */
export function releaseOf({ root, disk }: Codebase): Release {
  const manifest = installedManifest("@nestjs/core", root, disk);
  const version = String(readManifest(manifest, disk).version);
  const isBefore = (other: string) => version.localeCompare(other, "en", { numeric: true }) < 0;
  const code = [
    "scanner.js",
    "injector/injector.js",
    "injector/abstract-instance-resolver.js",
    "injector/topology-tree/topology-tree.js",
  ]
    .map((file) => manifest && disk.text(posix.join(posix.dirname(manifest), file)))
    .join("\n");
  const has = (name: string) => code.includes(name);
  return {
    comparesContent: isBefore("11.0.0"),
    passesOverBuilt: isBefore("11.1.29"),
    doublesForwarded: !isBefore("11.0.0") && !has("resolveForwardReference"),
    waitsForForwarded: has("waitForDeferredLoads"),
    refusesSpreadScope: has("!wrapperRef.isDependencyTreeStatic()"),
    decidesScopeEarly: !has("paramBarrier"),
    refusesHoles: has("Array.from(paramtypes)"),
    inheritsOptional: !has("getConstructorOwner"),
    checksUnasked: !has("shouldSkipProviderLoading") || has("lookupSkippedProviderDependencies"),
    seesThroughAliases: has("getAliasedWrapper"),
    nestsTransients: has("getStaticTransientResolutionContext"),
    enhancesUseClass: has("reflectDynamicMetadata(useClass"),
    refusesScopedEnhancers: has("RequestScopedGlobalEnhancerException"),
    stopsInReverse: !isBefore("11.0.0"),
    ordersHooksByDepth: has("hierarchyLevel"),
    distance: has("sortTopologically") ? "longest path" : has("tree.walk(") ? "tree" : "first visit",
  };
}
