// One of Nest's bindings as a provider of the old graph, with its type and its code.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { camelCase, code, keyOf } from "../code.js";
import type { OldProvider } from "../old-graph.js";
import { classProvider } from "../source/classes.js";
import { excerpt, isSource } from "../source/codebase.js";
import { attempt, CannotCopy, Copy } from "../source/copy.js";
import type { Ask } from "../source/reading.js";
import { argumentsOf, type Value } from "../source/values.js";
import { revealHooks } from "./hooks.js";
import { type Binding, type ClassValue, type Dependency, labelOf } from "./model.js";
import type { Source } from "./source.js";

export interface NestAsk extends Ask {
  readonly consumer: Binding;
  readonly dependency: Dependency;
}

export function providerFor(source: Source, binding: Binding): OldProvider {
  const { reading, providers } = source;
  const { recipe, token, node, dependencies } = binding;
  const { label } = token;
  const asks = dependencies.map((dependency) => askFor(binding, dependency));
  switch (recipe.kind) {
    case "class":
      return ofClass(source, binding, recipe.value);
    case "value":
      return without(recipe.omits ?? [], awaited(providers.ofValue(label, recipe.value)), source);
    case "factory":
      return revealHooks(reading, providers.ofFactory(label, recipe.value, "singleton", asks), recipe.value);
    case "configuration":
      return ofConfiguration(source, label, recipe.value);
    case "method":
      return ofMethod(source, binding, recipe.name, asks[0]!);
    case "alias":
      return reading.alias(label, node, asks[0]!);
    case "external":
    case "unread":
      return reading.input(label, node, `${excerpt(node)} cannot be read`);
  }
}

export function getsInquirer({ lifetime, recipe }: Binding, { token }: Dependency): boolean {
  return token?.text === "INQUIRER" && lifetime === "transient" && recipe.kind === "class";
}

function askFor(consumer: Binding, dependency: Dependency): NestAsk {
  const { token, loss, meant, name, node, isOptional } = dependency;
  // Needs whose token is lost have nothing in common, though Nest asks for `Object` for each.
  const own = loss && { key: `lost ${node.getSourceFile().fileName}:${node.pos}`, label: meant?.label ?? name };
  return { token: own ?? token, optional: isOptional, consumer, dependency };
}

function ofClass({ reading, values }: Source, binding: Binding, value: ClassValue): OldProvider {
  const { node } = value;
  if (!ts.isClassDeclaration(node)) return reading.input(labelOf(binding), binding.node, "the class is not exported");
  const left = new Map(binding.dependencies.map((each) => [each.position, each]));
  const wanted = (position: string | number | undefined) => {
    const dependency = left.get(position ?? "");
    left.delete(position ?? "");
    if (!dependency || dependency.isSkipped) return undefined;
    return getsInquirer(binding, dependency) ? "consumer" : askFor(binding, dependency);
  };
  const provider = classProvider(reading, node, binding.node, {
    ofParameter: (_, index) => wanted(index),
    ofProperty: ({ name }) => wanted(values.nameOf(name, value)),
  });
  // A parameter that the constructor does not have is dropped, as it was by the call.
  const hasRest = (each: TS.ClassElement) =>
    ts.isConstructorDeclaration(each) && each.parameters.some((one) => one.dotDotDotToken);
  for (const { position, name, node: where } of provider.source.kind === "input" ? [] : left.values())
    if (
      typeof position === "string" ||
      (position < provider.needs.length && isSource(where)) ||
      node.members.some(hasRest)
    )
      reading.unread(where, `Nest gives ${provider.label} its ${name} in a way that the spec cannot.`, [provider]);
  return provider;
}

/** Nest waits for a value that is a promise. */
function awaited(provider: OldProvider): OldProvider {
  const { source, type } = provider;
  if (!type?.promised || (source.kind !== "value" && source.kind !== "inline")) return provider;
  const body = source.kind === "value" ? source.code : source.body;
  return { ...provider, type: type.promised, source: { kind: "inline", body, isAsync: true } };
}

/** The options of a configurable module do not have its extras. */
function without(extras: readonly string[], provider: OldProvider, { reading }: Source): OldProvider {
  const { source, label, place } = provider;
  if (extras.length === 0 || source.kind === "input") return provider;
  if (source.kind !== "value") return reading.input(label, place, "Nest takes the extras out of it");
  const names = extras.map((name, index) => `${keyOf(name)}: _${index || ""}`).join(", ");
  const body = code`{\nconst { ${names}, ...options } = ${source.code};\nreturn options;\n}`;
  return reading.provider(label, place, { kind: "inline", body, isAsync: false });
}

function ofConfiguration(source: Source, label: string, value: Value): OldProvider {
  const { reading, providers, codebase } = source;
  const { checker } = codebase;
  const copy = new Copy(providers);
  const named = attempt(() => copy.of(value));
  const [, factory] = argumentsOf(source.callOf(value, "registerAs")!);
  if (named instanceof CannotCopy || copy.needs.length > 0 || ts.isCallExpression(value.node))
    return factory
      ? providers.ofFactory(label, factory, "singleton", [])
      : reading.input(label, value.node, "it has no function");
  const result = checker.getTypeAtLocation(value.node).getCallSignatures()[0]?.getReturnType();
  const given = result && (checker.getAwaitedType(result) ?? result);
  const body = code`${named}()`;
  return reading.provider(
    label,
    value.node,
    { kind: "inline", body, isAsync: given !== result },
    { type: given && reading.types.of(given) },
  );
}

function ofMethod(
  { reading, codebase: { checker } }: Source,
  { token, node }: Binding,
  method: string,
  ask: NestAsk,
): OldProvider {
  const owner = ask.dependency.token?.class;
  const member = owner && checker.getTypeAtLocation(owner).getProperty(method);
  const result = member && checker.getTypeOfSymbol(member).getCallSignatures()[0]?.getReturnType();
  if (!result) return reading.input(token.label, node, `the method ${method} that gives it cannot be read`);
  const given = checker.getAwaitedType(result) ?? result;
  const name = camelCase(ask.token!.label);
  const needs = [reading.need(name, node, ask, { type: reading.types.ofClass(owner) })];
  const source = { kind: "inline", body: [`${name}.${method}()`], isAsync: given !== result } as const;
  return reading.provider(token.label, node, source, { needs, type: reading.types.of(given) });
}
