import type * as TS from "typescript";
import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import { type Code, code, faultsIn } from "../../graph/data/code.js";
import type { KeyFunction, Provider } from "../../graph/data/entries.js";
import type { Source } from "../../graph/data/sources.js";
import { patternOf } from "../../graph/data/serving.js";
import { Compiler } from "../compiler.js";
import type { Reader } from "../reader.js";
import { returnsThenable } from "../sources/release.js";
import { soleSignature } from "../types/anatomy.js";
import { bindingsOf, type EntryReading } from "./bindings.js";
import {
  argumentOf,
  type Call,
  specFault,
  stringArgumentOf,
  typeArgumentOf,
  unreadable,
  Unreadable,
} from "../calls.js";
import { writtenType } from "./existing.js";
import { spread } from "./spread.js";

/** Applies one modifier. */
export function modify(reader: Reader, providers: readonly Provider[], call: Call, entry: EntryReading): Provider[] {
  const { report } = entry;
  const { compiler } = reader.project;
  switch (call.name) {
    case "as":
      return providers.map((provider) => servingAs(reader, provider, call, report));
    case "named": {
      const name = stringArgumentOf(compiler, call, '.named("replica")');
      if (providers.some((each) => each.byNameOnly))
        report(specFault(compiler, call.at, text`a provider has one name`, text`remove one .named`));
      return providers.map((provider) => ({ ...provider, name, byNameOnly: true }));
    }
    case "with": {
      const bindings = bindingsOf(reader, providers, call, entry);
      return providers.map((provider) => ({ ...provider, bindings: new Map([...provider.bindings, ...bindings]) }));
    }
    case "eager":
      return providers.map((provider) => ({ ...closed(compiler, provider, call, ".eager()"), eager: true }));
    case "lazy":
      return providers.map((provider) => lazily(compiler, provider, call));
    case "resolvable":
      return providers.map((provider) => resolvable(reader, closed(compiler, provider, call, ".resolvable()"), call));
    case "spread":
      return providers.map((provider) => spread(reader, closed(compiler, provider, call, ".spread()"), call));
    case "into": {
      const name = stringArgumentOf(compiler, call, '.into("password")');
      return providers.map((provider) => ({ ...provider, into: [...(provider.into ?? []), name] }));
    }
    case "keyedBy": {
      const keyedBy = keyFunctionOf(reader, call);
      return providers.map((provider) => ({ ...provider, keyedBy }));
    }
    default: {
      const disposeWith = disposerOf(reader, call, report);
      if (providers.some((provider) => patternOf(provider).construction.kind === "generator")) {
        report(
          specFault(
            compiler,
            call.at,
            text`a generator releases its instance itself, after its yield`,
            text`remove .disposeWith`,
          ),
        );
      }
      return providers.map((provider) => ({ ...provider, disposeWith }));
    }
  }
}

/** The provider, for a modifier that needs to know which instantiation is meant. */
function closed(compiler: Compiler, provider: Provider, call: Call, modifier: string): Provider & { source: Source } {
  const { source } = provider;
  if (!source.open) return { ...provider, source };
  const implement = call.name === "as" ? ", or have it implement the generic type" : "";
  const fix = text`instantiate it, as in ${source.pattern.name}<User>${implement}`;
  throw unreadable(
    compiler,
    call.at,
    text`${modifier} does not apply to ${source.label}, whose type parameters are open`,
    fix,
  );
}

function lazily(compiler: Compiler, provider: Provider, call: Call): Provider {
  const { source } = provider;
  if (!(source.open ? source.pattern : source).isInline) return { ...provider, lazy: true };
  const message = text`an inline function is copied into the generated file, so it has no module to load later`;
  throw unreadable(compiler, call.at, message, text`export it from a file of its own, and list it by its name`);
}

function resolvable({ project, catalog }: Reader, provider: Provider & { source: Source }, call: Call): Provider {
  const { source } = provider;
  // What cannot be imported has a fault of its own.
  if (source.faults.length > 0 || catalog.classValue(source.type, source, false))
    return { ...provider, resolvable: true };
  const message = text`resolve asks by class, and the generated file has no class for ${source.type.label}`;
  throw unreadable(
    project.compiler,
    call.at,
    message,
    text`make it a root instead, as in container<{ name: ${source.type.label} }>`,
  );
}

function keyFunctionOf(reader: Reader, call: Call): KeyFunction {
  const { compiler, types } = reader.project;
  const example = ".keyedBy((handler) => handler.eventType)";
  const argument = argumentOf(compiler, call, example);
  const signature = soleSignature(compiler.checker.getTypeAtLocation(argument));
  if (!signature)
    throw unreadable(compiler, argument, text`.keyedBy takes a function`, text`write it as in ${example}`);
  const copy = reader.copier.copy(argument);
  const [fault] = faultsIn(copy);
  if (fault) throw new Unreadable(fault);
  const [parameter] = signature.parameters;
  return {
    code: keepingItsObject(compiler, argument, copy, [signature]),
    written: argument.getText().replace(/\r\n?/g, "\n"),
    place: compiler.placeOf(argument),
    takes: parameter && types.ref(compiler.checker.getTypeOfSymbol(parameter)),
    gives: types.ref(signature.getReturnType()),
  };
}

function servingAs(reader: Reader, provider: Provider, call: Call, report: (fault: Diagnostic) => void): Provider {
  const { compiler } = reader.project;
  const node = typeArgumentOf(compiler, call, ".as<Mailer>()");
  const type = writtenType(reader, node);
  const { source } = closed(compiler, provider, call, `.as<${type.label}>()`);
  if (!reader.catalog.isAssignable(source.type, type)) {
    report(
      specFault(
        compiler,
        node,
        text`${source.type.label} is not assignable to ${type.label}`,
        text`give it what ${type.label} asks for, or remove .as<${type.label}>()`,
      ),
    );
  }
  return { ...provider, as: [...provider.as, type] };
}

function disposerOf(reader: Reader, call: Call, report: (fault: Diagnostic) => void): Provider["disposeWith"] {
  const { compiler } = reader.project;
  const example = ".disposeWith((pool) => pool.end()) or .disposeWith(false)";
  const argument = argumentOf(compiler, call, example);
  if (compiler.unwrap(argument).kind === compiler.ts.SyntaxKind.FalseKeyword) return false;
  const signatures = compiler.checker.getTypeAtLocation(argument).getCallSignatures();
  const copy = reader.copier.copy(argument);
  const faults = faultsIn(copy);
  const release = keepingItsObject(compiler, argument, copy, signatures);
  faults.forEach(report);
  if (signatures.length === 0 && faults.length === 0) {
    report(
      specFault(
        compiler,
        argument,
        text`.disposeWith takes a function or the literal false`,
        text`write it as in ${example}`,
      ),
    );
  }
  return { kind: "function", code: release, async: signatures.some((signature) => returnsThenable(signature)) };
}

/** The copy of a function that is given an instance. A method is still called on its object. */
function keepingItsObject(
  compiler: Compiler,
  argument: TS.Expression,
  copy: Code,
  signatures: readonly TS.Signature[],
): Code {
  const { ts } = compiler;
  const inner = compiler.unwrap(argument);
  if (!ts.isPropertyAccessExpression(inner) && !ts.isElementAccessExpression(inner)) return copy;
  const it: Code = signatures.some(({ parameters }) => parameters.length > 0) ? [{ kind: "bound", name: "it" }] : [];
  return code`(${it}) => ${inner === argument ? copy : code`(${copy})`}(${it})`;
}
