// What is registered under a name: `asClass(X).singleton()` and its kin.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Lifetime, OldProvider, OldType } from "../old-graph.js";
import { lineageOf } from "../source/classes.js";
import { excerpt, lastName, wrapped } from "../source/codebase.js";
import { Copy } from "../source/copy.js";
import type { Providers } from "../source/providers.js";
import type { Reading } from "../source/reading.js";
import { tokenOf } from "../source/tokens.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import type { Cradles } from "./cradles.js";
import { wrapperOptions } from "./wrappers.js";

export const packages = /^awilix$/;

/** What a resolver's options and the calls after it say. */
export interface Settings {
  lifetime?: string | undefined;
  injectionMode?: string | undefined;
  /** The function that `loadModules` makes the resolver with. */
  register?: string | undefined;
  injector?: Value | undefined;
  dispose?: Value | undefined;
  /** The options that the package awilix-manager acts on. */
  eagerInject?: string | undefined;
  asyncInit?: string | undefined;
  asyncDispose?: string | undefined;
}

const managed = ["eagerInject", "asyncInit", "asyncDispose"] as const;
const constants = ["lifetime", "injectionMode", "register", ...managed];
const lifetimes: readonly Lifetime[] = ["singleton", "scoped", "transient"];

export class Resolvers {
  private readonly reading: Reading;

  constructor(
    private readonly providers: Providers,
    private readonly cradles: Cradles,
  ) {
    this.reading = providers.reading;
  }

  /** Reads a chain of calls from the outside in, so what `later` holds has been said later. */
  provider(label: string, value: Value, defaults: Settings, later: Settings = {}): OldProvider {
    const { reading } = this;
    const call = reading.values.resolve(value);
    const callee = ts.isCallExpression(call.node) ? call.node.expression : undefined;
    const name = callee && reading.codebase.nameIn(packages, callee);
    const [first, options] = argumentsOf(call);
    if (first && name === "asValue") return this.providers.ofValue(label, first);
    if (first && name === "aliasTo") return reading.alias(label, call.node, { token: tokenOf(reading.values, first) });
    const stated =
      name === "asClass" || name === "asFunction" ? this.settingsIn(options) : callee && this.ofWrapper(callee, call);
    if (first && stated) return this.built(label, first, { ...defaults, ...stated }, later);

    const setting = name === undefined ? undefined : this.setBy(name, first);
    if (setting && callee && ts.isPropertyAccessExpression(callee))
      return this.provider(label, at(callee.expression, call), defaults, { ...setting, ...later });
    const type = this.resolvedBy(reading.codebase.checker.getTypeAtLocation(value.node));
    return reading.input(label, value.node, `its resolver, ${excerpt(value.node)}, cannot be read`, type);
  }

  /** What a class or function holds under awilix's symbol `RESOLVER`. */
  ownOptions(target: Value): Value | undefined {
    const { reading } = this;
    const declaration = reading.values.classOf(target);
    const owners = declaration ? lineageOf(reading, declaration) : [reading.codebase.namedBy(target.node) ?? []].flat();
    const isKey = (node: TS.Node | undefined) => /\bRESOLVER]$/.test(node?.getText() ?? "");
    const [options] = owners.flatMap((owner) => {
      const fields = ts.isClassDeclaration(owner) ? owner.members.filter(ts.isPropertyDeclaration) : [];
      const assignments = reading.codebase.referencesTo(owner).map((each) => wrapped(each).parent.parent);
      return [
        ...assignments.filter(ts.isBinaryExpression).flatMap(({ left, right }) => (isKey(left) ? [right] : [])),
        ...fields.flatMap(({ name, initializer }) => (isKey(name) && initializer ? [initializer] : [])),
      ];
    });
    return options && at(options);
  }

  /** A class or function. Its own options come after those that it is `given`, and before the calls that follow. */
  built(label: string, target: Value, given: Settings, later: Settings = {}): OldProvider {
    const { reading, providers } = this;
    const settings = { ...given, ...this.settingsIn(this.ownOptions(target)), ...later };
    if (settings.register !== undefined && !/^as(Class|Function)$/.test(settings.register))
      return reading.input(label, target.node, "its option register cannot be read");
    const { injectionMode, injector, dispose } = settings;
    const lifetime = lifetimes.find((each) => each === (settings.lifetime ?? "transient").toLowerCase());
    if (!lifetime) return reading.input(label, target.node, "its lifetime cannot be read");
    const calls = managed.filter((key) => key in settings).join(" and ");
    if (calls)
      reading.note(target.node, `${label} has ${calls} for awilix-manager. Write that as .eager(), onStart or onStop.`);
    return providers.orInput(label, target.node, undefined, () => {
      const provider = this.cradles.provider(label, target, {
        lifetime,
        isClassic: injectionMode === "CLASSIC",
        injector,
      });
      const copy = new Copy(providers);
      const release = dispose && copy.of(dispose);
      if (dispose && copy.needs.length > 0)
        reading.note(dispose.node, `The disposer of ${label} uses what is around it. Write it as .disposeWith(…).`);
      else if (release && provider.source.kind !== "input") provider.release = release;
      return provider;
    });
  }

  settingsIn(options: Value | undefined): Settings {
    const settings = [...constants, "injector", "dispose"].flatMap((key) => {
      const member = this.reading.values.member(options, key);
      return member ? [[key, constants.includes(key) ? this.constant(member) : member] as const] : [];
    });
    return Object.fromEntries(settings);
  }

  /** What a resolver of this type gives. Unset if it is none. */
  resolvedBy(resolver: TS.Type): OldType | undefined {
    const { codebase, types } = this.reading;
    const resolve = resolver.getProperty("resolve");
    const isResolver = resolve && packages.test(codebase.packageOf(resolve.declarations?.[0])?.name ?? "");
    const [signature] = isResolver ? codebase.checker.getTypeOfSymbol(resolve).getCallSignatures() : [];
    return signature && types.of(signature.getReturnType());
  }

  private constant(value: Value | undefined): string | undefined {
    return value && (this.reading.values.text(value) ?? lastName(value.node) ?? "");
  }

  private setBy(method: string, given: Value | undefined): Settings | undefined {
    if (lifetimes.some((each) => each === method)) return { lifetime: method };
    if (method === "classic" || method === "proxy") return { injectionMode: method.toUpperCase() };
    if (method === "setLifetime") return { lifetime: this.constant(given) };
    if (method === "setInjectionMode") return { injectionMode: this.constant(given) };
    return method === "inject" ? { injector: given } : method === "disposer" ? { dispose: given } : undefined;
  }

  private ofWrapper(callee: TS.Node, call: Value): Settings | undefined {
    return wrapperOptions(this.reading.codebase, callee)?.reduce<Settings>(
      (settings, option) => ({
        ...settings,
        ...("parameter" in option
          ? this.settingsIn(argumentsOf(call)[option.parameter])
          : constants.includes(option.key) && { [option.key]: option.text }),
      }),
      {},
    );
  }
}
