// What an awilix class or function needs: its parameters by their names, or what it takes out of the cradle.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { camelCase, claim, type Code, code, keyOf, pascalCase } from "../code.js";
import type { Declared, Lifetime, OldNeed, OldProvider, OldType } from "../old-graph.js";
import { lineageOf, type Parameter, parametersOf } from "../source/classes.js";
import { excerpt, lastName } from "../source/codebase.js";
import { CannotCopy } from "../source/copy.js";
import type { Providers } from "../source/providers.js";
import type { Ask, Reading } from "../source/reading.js";
import { textToken } from "../source/tokens.js";
import type { Value } from "../source/values.js";
import { type Use, usesOf } from "./uses.js";
import { localsOf } from "./wants.js";

export interface Building {
  readonly lifetime: Lifetime;
  readonly isClassic: boolean;
  /** A function whose result has members that come before the container's. */
  readonly injector: Value | undefined;
}

/** Only a default value in classic mode lets a name be absent, whatever its type says. */
type Wanted = (key: string, optional?: boolean) => Ask | OldProvider | undefined;

export class Cradles {
  private readonly reading: Reading;
  private readonly parameters = new Set<TS.Node>();

  constructor(private readonly providers: Providers) {
    this.reading = providers.reading;
  }

  isCradle(node: TS.Node): boolean {
    return lastName(node) === "cradle" && !ts.isIdentifier(node)
      ? true
      : ts.isIdentifier(node) && this.parameters.has(this.reading.codebase.declarationOf(node) ?? node);
  }

  provider(label: string, target: Value, building: Building): OldProvider {
    const { reading } = this;
    const wanted = this.wantedWith(label, building.injector);
    const declaration = reading.values.classOf(target) ?? reading.codebase.namedBy(target.node);
    const declared = declaration && reading.declared(declaration);
    if (!declared) return this.ofInline(label, target, building, wanted);

    const isClass = ts.isClassDeclaration(declaration);
    const parameters = parametersOf(reading, declaration) ?? [];
    const type = isClass ? reading.types.ofClass(declaration) : this.resultOf(declaration, declared);
    const rest = { type, lifetime: building.lifetime };
    const direct = (needs: OldNeed[]) =>
      reading.provider(label, target.node, { kind: isClass ? "class" : "function", ...declared }, { ...rest, needs });
    const wrapped = (needs: OldNeed[], given: Code) => {
      const body = code`${isClass ? "new " : ""}${declared.code}(${given})`;
      return reading.provider(
        label,
        target.node,
        { kind: "inline", body, isAsync: false, wraps: declared },
        { ...rest, needs },
      );
    };
    const [first] = parameters;
    if (!first || building.isClassic) {
      const needs = parameters.map(({ name, node, declaration, type, optional, isSimple }) =>
        reading.need(name, node, wanted(name, !!declaration?.initializer), {
          type: isSimple ? type : undefined,
          optional,
        }),
      );
      return parameters.every(({ isSimple }) => isSimple)
        ? direct(needs)
        : wrapped(needs, [needs.map(({ name }) => name).join(", ")]);
    }

    const members = reading.types.compilerType(first.type).getProperties();
    const uses =
      (first.declaration &&
        usesOf(reading.codebase, first.declaration, isClass ? lineageOf(reading, declaration) : [])) ??
      this.allOf(members, first, label);
    const isWhole = uses.length === members.length && members.every(({ name }) => uses.some(({ key }) => key === name));
    const isPattern = first.name === "deps" && !!first.declaration && !ts.isIdentifier(first.declaration.name);
    // Of a type that lists its own consumer, di-gen too passes only what is destructured.
    const isCradle = members.some(
      (each) => reading.types.of(reading.codebase.checker.getTypeOfSymbol(each)).id === type?.id,
    );
    const isDirect =
      isPattern && !!first.declaration.type && parameters.length === 1 && (isWhole || (isClass && isCradle));
    const taken = new Set<string>();
    const needs = uses.map(({ key, node, deferred }) => {
      const name = isDirect ? `deps.${key}` : claim(deferred ? `get${pascalCase(key)}` : camelCase(key), taken);
      return this.memberNeed(
        name,
        node,
        members.find((member) => member.name === key),
        wanted(key),
        deferred,
      );
    });
    if (isDirect) return direct(needs);
    const fields = uses.map(({ key, deferred }, index) => {
      const { name } = needs[index]!;
      return deferred ? `get ${keyOf(key)}() { return ${name}(); }` : name === key ? name : `${keyOf(key)}: ${name}`;
    });
    return wrapped(
      needs,
      code`{ ${fields.join(", ")} }${isWhole || !first.type.code ? "" : code` as ${first.type.code}`}`,
    );
  }

  private ofInline(
    label: string,
    target: Value,
    { lifetime, isClassic, injector }: Building,
    wanted: Wanted,
  ): OldProvider {
    const { reading, providers } = this;
    const callee = reading.values.functionOf(target);
    if (!callee) throw new CannotCopy(`${excerpt(target.node)} is neither exported nor written out`);
    const { parameters } = callee.node;
    const [first] = parameters;
    if (first && ts.isIdentifier(first.name) && !isClassic) {
      const isTakenApart = reading.codebase
        .referencesTo(first)
        .every(({ parent }) => ts.isPropertyAccessExpression(parent));
      if (!isTakenApart || injector) throw new CannotCopy("its function hands the whole cradle on");
      this.parameters.add(first);
      return providers.ofFactory(label, target, lifetime);
    }
    const parts = isClassic
      ? [...parameters]
      : first && ts.isObjectBindingPattern(first.name)
        ? [...first.name.elements]
        : [];
    const members = parts.map((part) => {
      if (!ts.isIdentifier(part.name) || part.initializer || part.dotDotDotToken)
        throw new CannotCopy(`its function takes ${excerpt(part)}`);
      const key = ts.isBindingElement(part) && part.propertyName ? part.propertyName.getText() : part.name.text;
      const type = reading.types.of(reading.codebase.checker.getTypeAtLocation(part));
      return reading.need(part.name.text, part, wanted(key), {
        type: reading.types.known(type),
        optional: type.orEmpty !== "",
      });
    });
    return providers.ofFactory(label, target, lifetime, { members });
  }

  private wantedWith(label: string, injector: Value | undefined): Wanted {
    const { values } = this.reading;
    const locals = injector && localsOf(this.reading, injector);
    if (injector && !locals) throw new CannotCopy("what its inject(…) gives cannot be read");
    return (key, optional) => {
      const local = values.member(locals, key);
      return local ? this.providers.ofArgument(`${label}(${key})`, local) : { token: textToken(key), optional };
    };
  }

  private resultOf(declaration: TS.Node, { code: name }: Declared): OldType | undefined {
    const { checker } = this.reading.codebase;
    const returned = checker.getTypeAtLocation(declaration).getCallSignatures()[0]?.getReturnType();
    const awaited = returned && (checker.getAwaitedType(returned) ?? returned);
    const derived = code`ReturnType<typeof ${name}>`;
    return (
      awaited && this.reading.types.of(awaited, undefined, awaited === returned ? derived : code`Awaited<${derived}>`)
    );
  }

  private memberNeed(
    name: string,
    node: TS.Node,
    member: TS.Symbol | undefined,
    wanted: ReturnType<Wanted>,
    deferred: boolean,
  ): OldNeed {
    const { reading } = this;
    const declaration = member?.valueDeclaration;
    const written = declaration && ts.isPropertySignature(declaration) ? declaration.type : undefined;
    const type = member && reading.types.of(reading.codebase.checker.getTypeOfSymbol(member), written);
    const optional = !!member && (member.flags & ts.SymbolFlags.Optional) !== 0;
    return reading.need(name, node, wanted, { type: reading.types.known(type), optional, deferred });
  }

  /** All that the type has. If that includes the provider itself, each is fetched only when it is read. */
  private allOf(members: readonly TS.Symbol[], { node }: Parameter, label: string): Use[] {
    if (members.length === 0) throw new CannotCopy("it hands the cradle on, and its type does not say what that holds");
    const deferred = members.some(({ name }) => name === label);
    return members.filter(({ name }) => name !== label).map(({ name }) => ({ key: name, node, deferred }));
  }
}
