// One of Nest's providers: a class with its decorators, or an object with `provide`.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Lifetime, OldProvider } from "../old-graph.js";
import type { Choices } from "../source/choices.js";
import {
  classProvider,
  constructorsOf,
  type Decoration,
  decorationsOf,
  hasMetadata,
  lineageOf,
  metadataToken,
} from "../source/classes.js";
import { excerpt } from "../source/codebase.js";
import type { Providers } from "../source/providers.js";
import type { Reading } from "../source/reading.js";
import { madeToken, tokenOf } from "../source/tokens.js";
import type { Value } from "../source/values.js";
import type { NestAsk } from "./externals.js";
import { revealHooks } from "./hooks.js";

export function customProvider(providers: Providers, choices: Choices, label: string, provider: Value): OldProvider {
  const { reading } = providers;
  const { values } = reading;
  const [value, factory, existing] = ["useValue", "useFactory", "useExisting"].map((key) =>
    values.member(provider, key),
  );
  if (value) return awaited(providers.ofValue(label, value));
  if (existing) return reading.alias(label, existing.node, { token: tokenOf(values, existing) });
  const injected = choices.elements(values.member(provider, "inject"));
  if (!factory || injected.some((each) => each.isUnreadable || each.when.length > 0))
    return reading.input(label, provider.node, `${excerpt(provider.node)} cannot be read`);
  const asks = injected.map(({ value: each }) => ({
    token: tokenOf(values, values.member(each, "token") ?? each),
    optional: values.truth(values.member(each, "optional")),
  }));
  return revealHooks(reading, providers.ofFactory(label, factory, "singleton", asks), factory);
}

/** Nest waits for a value that is a promise. */
function awaited(provider: OldProvider): OldProvider {
  const { source, type } = provider;
  if (!type?.promised || (source.kind !== "value" && source.kind !== "inline")) return provider;
  const body = source.kind === "value" ? source.code : source.body;
  return { ...provider, type: type.promised, source: { kind: "inline", body, isAsync: true } };
}

export function injectedClass(reading: Reading, declaration: TS.ClassDeclaration, where: TS.Node): OldProvider {
  const provider = classProvider(reading, declaration, where, {
    ofParameter: (parameter, index) => {
      // Nest's metadata is inherited: a base's @Inject holds for the same position in a constructor that replaces it.
      const found: TS.SignatureDeclaration[] = constructorsOf(reading, declaration);
      const own = found.includes(parameter.parent) ? found : [parameter.parent];
      const described = own.filter((each) => hasMetadata(reading, each)).map(({ parameters }) => parameters[index]);
      const marked = described.find((each) => each && markerOf(reading, each)) ?? described[0];
      return marked && askOf(reading, marked, [parameter, marked]);
    },
    ofProperty: (property) =>
      ts.isPropertyDeclaration(property) &&
      decorationsOf(reading, property).some(({ name }) => name.startsWith("Inject"))
        ? askOf(reading, property)
        : undefined,
  });
  const decorations = lineageOf(reading, declaration).flatMap((each) => decorationsOf(reading, each));
  const [options] = decorations.find(({ name }) => name === "Injectable" || name === "Controller")?.given ?? [];
  return provider.source.kind === "input"
    ? provider
    : Object.assign(provider, { lifetime: scopeOf(reading, options) ?? "singleton" });
}

function markerOf(reading: Reading, node: TS.Node): Decoration | undefined {
  return decorationsOf(reading, node).find((each) => each.name === "Inject" || each.package !== "@nestjs/common");
}

/** An `@Optional()` on any of `declarations` counts. */
function askOf(
  reading: Reading,
  node: TS.ParameterDeclaration | TS.PropertyDeclaration,
  declarations = [node],
): NestAsk {
  const optional = declarations.some((each) => decorationsOf(reading, each).some(({ name }) => name === "Optional"));
  const marker = markerOf(reading, node);
  if (!marker || (marker.name === "Inject" && marker.given.length === 0))
    return { token: metadataToken(reading, node), optional };
  if (marker.name === "Inject") return { token: tokenOf(reading.values, marker.given[0]), optional };
  if (marker.package === undefined) return { token: undefined };
  const token = madeToken(reading.values, marker.name.replace(/^Inject/, ""), marker.given);
  return { token, optional, decorator: { package: marker.package, text: excerpt(marker.node) } };
}

export function scopeOf(reading: Reading, options: Value | undefined): Lifetime | undefined {
  const { values } = reading;
  const scope = values.member(options, "scope");
  if (!scope) return undefined;
  const { node } = values.resolve(scope);
  const name = ts.isEnumMember(node) ? node.name.getText() : undefined;
  if (!name)
    reading.note(scope.node, `The scope ${excerpt(scope.node)} cannot be read. The spec has a singleton: check it.`);
  return name === "REQUEST" ? "scoped" : name === "TRANSIENT" ? "transient" : "singleton";
}
