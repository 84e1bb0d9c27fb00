// Nest's ConfigurableModuleBuilder, which makes a base class with the static methods `register` and `registerAsync`.
import { ts } from "../../../project/compiler.js";
import { descendants, resultsOf } from "../source/codebase.js";
import { argumentsOf, at, calling, type Value } from "../source/values.js";
import type { Call, Source } from "./source.js";

export interface Builder {
  /** The `new ConfigurableModuleBuilder(settings)`. */
  readonly value: Value;
  readonly settings: Value | undefined;
  /** The arguments of each method that is called on it. */
  readonly calls: ReadonlyMap<string, readonly Value[]>;
}

/** A call of one of the static methods that a builder has made. */
export interface Registration {
  readonly builder: Builder;
  readonly call: Call;
  readonly module: Value;
  readonly options: Value | undefined;
  readonly isAsync: boolean;
}

const methods = /^(setExtras|setClassMethodName|setFactoryMethodName|build)$/;

/** In bindings, the call that stands for the definition which `setExtras` is handed, and not for the one that it returns. */
const beforeExtras = {};

/** The builder that a chain of calls starts from. Unset if the chain has a method that is not known. */
export function builderBehind(source: Source, start: Value): Builder | undefined {
  const calls = new Map<string, Value[]>();
  for (let value = source.values.resolve(start), steps = 0; steps < 20; steps++) {
    const { node } = value;
    if (ts.isNewExpression(node)) {
      const [settings, parent] = argumentsOf(value);
      const isBuilder = source.calleeOf({ ...value, node })?.name === "ConfigurableModuleBuilder";
      return isBuilder && !parent ? { value, settings, calls } : undefined;
    }
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) break;
    const { name, expression } = node.expression;
    if (!methods.test(name.text)) break;
    if (!calls.has(name.text)) calls.set(name.text, argumentsOf(value));
    value = source.values.resolve(at(expression, value));
  }
  return undefined;
}

/** The builder that made the class, if this is its `ConfigurableModuleClass`. */
export function builderOfBase(source: Source, base: Value | undefined): Builder | undefined {
  for (const { node, bindings } of base ? source.values.trail(base) : []) {
    const owner = ts.isPropertyAccessExpression(node)
      ? node.expression
      : ts.isBindingElement(node) && node.parent.parent;
    const builder = owner && builderBehind(source, { node: owner, bindings });
    if (builder) return builder;
  }
  return undefined;
}

export function registrationOf(source: Source, { node, bindings }: Value): Registration | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const call = { node, bindings };
  const module = at(node.expression.expression, call);
  const declared = source.classOf(module);
  const builder = declared && builderOfBase(source, source.lineageOf(declared).beyond);
  if (!builder || source.values.functionOf(at(node.expression, call))) return undefined;
  const name = nameSetBy(source, builder, "setClassMethodName", "register");
  const isAsync = node.expression.name.text === `${name}Async`;
  return isAsync || node.expression.name.text === name
    ? { builder, call, module, options: argumentsOf(call)[0], isAsync }
    : undefined;
}

export function nameSetBy(source: Source, { calls }: Builder, method: string, usual: string): string | undefined {
  const [given] = calls.get(method) ?? [];
  return given ? source.values.text(given) : usual;
}

/**
 * What the function of `setExtras` may return for this call. Unset if there is none, or the call stands for what that
 * function is handed. `extra` gives the value of one of the extras, or `undefined` if it has none.
 */
export function withExtras(
  source: Source,
  { builder, call }: Registration,
  extra: (name: string) => Value | undefined | "unknown",
): { results: Value[]; around: Value } | "unknown" | undefined {
  const [, transform] = builder.calls.get("setExtras") ?? [];
  if (!transform || call.bindings.get(beforeExtras)?.node === call.node) return undefined;
  const callee = source.values.functionOf(transform);
  if (!callee) return "unknown";
  const plain = { node: call.node, bindings: new Map(call.bindings).set(beforeExtras, call) };
  const bindings = new Map(calling(callee, call, [plain]));
  const [, extras] = callee.node.parameters;
  if (extras) {
    // The extras are the defaults with the options over them. No expression says that, so each use is bound by itself.
    bindings.delete(extras);
    const uses = ts.isIdentifier(extras.name)
      ? source.codebase.referencesTo(extras).map(({ parent }) => parent)
      : descendants(extras.name, ts.isBindingElement).filter(({ parent }) => parent === extras.name);
    for (const use of uses) {
      const isTaken = ts.isBindingElement(use) && !use.dotDotDotToken;
      const name = ts.isPropertyAccessExpression(use) ? use.name : isTaken && (use.propertyName ?? use.name);
      const given = name ? extra(name.getText()) : "unknown";
      const fallback = isTaken && use.initializer ? at(use.initializer, callee) : undefined;
      if (given === "unknown") bindings.delete(use);
      else bindings.set(use, given ?? fallback);
    }
  }
  const around = { node: callee.node, bindings };
  return { results: resultsOf(callee.node).map((result) => at(result, around)), around };
}
