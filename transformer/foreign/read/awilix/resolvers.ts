// What is registered under a name: `asClass(X).singleton()` and its kin.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Lifetime, OldType } from "../old-graph.js";
import { keysOf } from "../registry/forms.js";
import { once } from "../registry/recipes.js";
import type { Recipe, Span } from "../registry/registration.js";
import type { Registry } from "../registry/registry.js";
import { lineageOf } from "../source/classes.js";
import { excerpt, lastName, wrapped } from "../source/codebase.js";
import { Copy } from "../source/copy.js";
import type { Reading } from "../source/reading.js";
import { tokenOf } from "../source/tokens.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import type { Cradles } from "./cradles.js";
import { packages } from "./forms.js";
import { wantsOf } from "./wants.js";
import { wrapperOptions } from "./wrappers.js";

/** What a resolver's options and the calls after it say. */
export interface Settings {
  lifetime?: string | undefined;
  injectionMode?: string | undefined;
  /** The function that `loadModules` makes the resolver with. */
  register?: string | undefined;
  injector?: Value | undefined;
  dispose?: Value | undefined;
  isLeakSafe?: Value | undefined;
  /** Options that cannot be read, and may say any of this. */
  unread?: Value | undefined;
  /** The options that the package awilix-manager acts on. */
  eagerInject?: string | undefined;
  asyncInit?: string | undefined;
  asyncDispose?: string | undefined;
}

const managed = ["eagerInject", "asyncInit", "asyncDispose"] as const;
const constants = ["lifetime", "injectionMode", "register", ...managed];
const spans: Readonly<Record<Lifetime, Span>> = { singleton: "app", scoped: "container", transient: "use" };

export class Resolvers {
  private readonly reading: Reading;

  constructor(
    private readonly registry: Registry,
    private readonly cradles: Cradles,
  ) {
    this.reading = registry.reading;
  }

  /** Reads a chain of calls from the outside in, so what `later` holds has been said later. */
  recipeOf(value: Value, defaults: Settings, later: Settings = {}): Recipe {
    const { reading } = this;
    const { recipes } = this.registry;
    const call = reading.values.resolve(value);
    const callee = ts.isCallExpression(call.node) ? call.node.expression : undefined;
    const name = callee && reading.codebase.nameIn(packages, callee);
    const [first, options] = argumentsOf(call);
    if (first && name === "asValue") return recipes.ofValue(first);
    if (first && name === "aliasTo") return recipes.ofAlias(call.node, { token: tokenOf(reading.values, first) });
    const stated =
      name === "asClass" || name === "asFunction" ? this.settingsIn(options) : callee && this.ofWrapper(callee, call);
    if (first && stated) return this.built(first, { ...defaults, ...stated }, later);

    const setting = name === undefined ? undefined : this.setBy(name, first);
    if (setting && callee && ts.isPropertyAccessExpression(callee))
      return this.recipeOf(at(callee.expression, call), defaults, { ...setting, ...later });
    return this.unknown(value.node, `its resolver, ${excerpt(value.node)}, cannot be read`, () =>
      reading.codebase.checker.getTypeAtLocation(value.node),
    );
  }

  /** `resolver` gives the type of the resolver. */
  unknown(node: TS.Node, reason: string, resolver?: () => TS.Type): Recipe {
    const recipe = this.registry.recipes.ofUnknown(node, reason, { isLeakSafe: true });
    return {
      ...recipe,
      provider: (label) => this.reading.input(label, node, reason, resolver && this.resolvedBy(resolver())),
    };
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
  built(target: Value, given: Settings, later: Settings = {}): Recipe {
    const { reading, cradles } = this;
    const { providers } = this.registry;
    const settings = { ...given, ...this.settingsIn(this.ownOptions(target)), ...later };
    const { register, injectionMode = "PROXY", injector, dispose, unread, isLeakSafe } = settings;
    const span = Object.entries(spans).find(([name]) => name.toUpperCase() === (settings.lifetime ?? "TRANSIENT"))?.[1];
    if (unread) return this.unknown(target.node, `its options, ${excerpt(unread.node)}, cannot be read`);
    if (register !== undefined && !/^as(Class|Function)$/.test(register))
      return this.unknown(target.node, "its option register cannot be read");
    if (!span) return this.unknown(target.node, "its lifetime cannot be read");
    if (!/^(PROXY|CLASSIC)$/.test(injectionMode)) return this.unknown(target.node, "its injection mode cannot be read");
    const building = { isClassic: injectionMode === "CLASSIC", injector };
    const declaration = reading.values.classOf(target);
    const provider: Recipe["provider"] = (label, lifetime) => {
      const calls = managed.filter((key) => key in settings).join(" and ");
      if (calls)
        reading.note(
          target.node,
          `${label} has ${calls} for awilix-manager. Write that as .eager(), onStart or onStop.`,
        );
      return providers.orInput(label, target.node, undefined, () => {
        const made = cradles.provider(label, target, { ...building, lifetime });
        const copy = new Copy(providers);
        const release = dispose && copy.of(dispose);
        if (dispose && copy.needs.length > 0)
          reading.note(dispose.node, `The disposer of ${label} uses what is around it. Write it as .disposeWith(…).`);
        else if (release && made.source.kind !== "input") made.release = release;
        return made;
      });
    };
    return {
      kind: declaration ? "class" : "factory",
      span,
      class: declaration,
      code: declaration ? injector : target,
      isLeakSafe: reading.values.truth(isLeakSafe) !== false,
      wants: once(() => wantsOf(this.registry, target, building)),
      provider,
    };
  }

  settingsIn(options: Value | undefined): Settings {
    const keys = keysOf(this.reading, options);
    if (!keys || keys.includes("resolve")) return { unread: options };
    const settings = [...constants, "injector", "dispose", "isLeakSafe"].flatMap((key) => {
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

  /** A string, or the name of one of awilix's own constants or functions. Empty if it is neither. */
  constant(value: Value | undefined): string | undefined {
    const { values, codebase } = this.reading;
    const isOwn = ({ node }: Value) =>
      codebase.nameIn(packages, ts.isPropertyAccessExpression(node) ? node.expression : node) !== undefined ||
      codebase.nameIn(packages, node) !== undefined;
    const own = value && values.trail(value).find(isOwn);
    return value && (values.text(value) ?? (own && lastName(own.node)) ?? "");
  }

  private setBy(method: string, given: Value | undefined): Settings | undefined {
    if (Object.hasOwn(spans, method)) return { lifetime: method.toUpperCase() };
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
