// Classes and functions as sources: what they provide, what they need, and how they are called.
import type * as TS from "typescript";
import type { Diagnostic, Place } from "../../diagnostics/diagnostic.js";
import { asType, type Code, code, faultsIn, global, joinCode } from "../../graph/data/code.js";
import type { Need } from "../../graph/data/needs.js";
import type { OpenSource, Source } from "../../graph/data/sources.js";
import type { TypeRef } from "../../graph/data/types.js";
import { Compiler, type Substitution } from "../compiler.js";
import { Project } from "../project.js";
import { isGeneratorFunction } from "../syntax.js";
import { argumentsOfGlobal, asReference, promisedType, statedArguments } from "../types/anatomy.js";
import { infer } from "../types/inference.js";
import { syntaxFault } from "../types/unresolved.js";
import { Importer } from "../writing/importer.js";
import { Speller } from "../writing/speller.js";
import { aliasOf, argumentsOf } from "./annotations.js";
import { type ProjectClass, projectClass } from "./class-index.js";
import { injectedProperties, lifetimeTag } from "./class-tags.js";
import { type Callable, chooseSignature, constructionFaults, iterableFault } from "./constructible.js";
import type { MakerQuery } from "./makers.js";
import { Needs } from "./needs.js";
import { usesOutcome } from "./outcome-use.js";
import { originOfClass, originOfName } from "./origin.js";
import { releaseOf } from "./release.js";
import { satisfiedTypes, writtenResult } from "./results.js";

interface Reading extends Callable {
  readonly signature: TS.Signature;
  readonly isClass: boolean;
  readonly faults: readonly Diagnostic[];
}

export class Sources {
  private readonly byId = new Map<string, Source | OpenSource | undefined>();
  private readonly closed = new Map<string, Source | undefined>();
  private readonly instantiations = new Map<string, Source>();
  private readonly origins = new Map<Source, Reading>();

  constructor(
    private readonly project: Project,
    private readonly importer: Importer,
    private readonly speller: Speller,
    private readonly needs: Needs,
  ) {}

  /** Unset if the value can be neither constructed nor called. */
  of(callable: Callable): Source | OpenSource | undefined {
    if (!this.byId.has(callable.id)) this.byId.set(callable.id, this.read(callable));
    return this.byId.get(callable.id);
  }

  ofClass({ declaration, symbol, instance }: ProjectClass): Source | OpenSource | undefined {
    const { project, importer } = this;
    const { compiler, types } = project;
    return this.of({
      id: `class ${types.ref(instance).key}`,
      origin: originOfClass(compiler, declaration),
      name: compiler.nameOf(symbol),
      node: declaration,
      type: compiler.checker.getTypeOfSymbol(symbol),
      callee: () => importer.refer(symbol, false, declaration),
    });
  }

  /** The function that a `ReturnType<typeof makeX>` names, if it is the project's own and has a name to import it by. */
  ofMaker({ node, name }: MakerQuery, made: TypeRef): Source | undefined {
    const { compiler } = this.project;
    const { checker } = compiler;
    const symbol = compiler.symbolAt(name);
    const declaration = symbol?.valueDeclaration;
    if (!declaration || !isOwnDeclaration(compiler, declaration)) return undefined;
    const origin = originOfName(compiler, name);
    const place = compiler.placeOf(node);
    const args = (node as TS.NodeWithTypeArguments).typeArguments?.map((arg) =>
      this.speller.spell(checker.getTypeFromTypeNode(arg), place),
    );
    const source = this.of({
      id: `maker ${origin} ${made.key}`,
      origin,
      name: compiler.nameOf(symbol),
      node: declaration,
      type: checker.getTypeFromTypeNode(node),
      callee: () => code`${this.importer.refer(symbol, false, node)}${args ? code`<${joinCode(args, ", ")}>` : []}`,
    });
    return source?.open ? undefined : source;
  }

  close(open: OpenSource, type: TypeRef): Source | undefined {
    const key = `${open.id} ${type.key}`;
    if (!this.closed.has(key)) this.closed.set(key, this.instantiateFor(open, type));
    return this.closed.get(key);
  }

  /** The function or constructor that builds it. */
  declarationOf(source: Source): TS.Node | undefined {
    return this.origins.get(source)?.signature.declaration;
  }

  /** By id, since a hook's source is an edited copy of its function's. */
  signatureOf(id: string): TS.Signature | undefined {
    const source = this.byId.get(id);
    return source?.open === false ? this.origins.get(source)?.signature : undefined;
  }

  nodeOf(source: Source): TS.Node | undefined {
    return this.origins.get(source)?.node;
  }

  private read(callable: Callable): Source | OpenSource | undefined {
    const { compiler } = this.project;
    const chosen = chooseSignature(compiler, callable);
    if (!chosen) return undefined;
    const reading = Object.assign({}, callable, chosen);
    const pattern = this.instantiate(reading, undefined);
    if (!chosen.signature.typeParameters?.length) return pattern;
    return { open: true, id: callable.id, label: pattern.label, place: pattern.place, pattern };
  }

  private instantiateFor(open: OpenSource, wanted: TypeRef): Source | undefined {
    const { project } = this;
    const { types } = project;
    const reading = this.origins.get(open.pattern);
    if (!reading) return undefined;
    for (const served of [open.pattern.type, ...open.pattern.inherits]) {
      const pattern = types.typeOf(served);
      if (served.family !== wanted.family && !pattern.isTypeParameter()) continue;
      const substitution = infer(project, reading.signature.typeParameters ?? [], pattern, types.typeOf(wanted));
      if (!substitution) continue;
      const args = substitution.args
        .map((arg) => types.ref(arg))
        .map(({ key, orNull, orUndefined }) => [key, +orNull, +orUndefined]);
      const id = `${open.id}<${args.join()}>`;
      const source = this.instantiations.get(id) ?? this.instantiate(Object.assign({}, reading, { id }), substitution);
      this.instantiations.set(id, source);
      return source;
    }
    return undefined;
  }

  private instantiate(reading: Reading, substitution: Substitution | undefined): Source {
    const { compiler, types, heritage, makers } = this.project;
    const { signature, isClass, node } = reading;
    const returned = compiler.instantiate(signature.getReturnType(), substitution);
    const { kind, async, provided } = isClass
      ? ({ kind: "new", async: false, provided: returned } as const)
      : resultOf(compiler, returned, signature);
    const type = types.ref(provided);
    const instance = types.typeOf(type);
    const declaration = isClass ? asReference(compiler, instance)?.symbol?.valueDeclaration : signature.declaration;
    const isInProject = declaration !== undefined && compiler.isProjectFile(declaration.getSourceFile());
    const place = isInProject ? compiler.placeOfDeclaration(declaration) : compiler.placeOf(node);
    const isInline = reading.name === undefined;
    const isGenericClass = isClass && type.typeArguments.length > 0;
    const name = (isGenericClass ? undefined : reading.name) ?? type.name ?? type.label;
    const label = isInline ? `<inline ${type.label}>` : isGenericClass ? type.label : name;
    const callee = reading.callee(type.label).concat(this.typeArguments(substitution, place));
    const mention = compiler.ts.isExpressionWithTypeArguments(node) ? { node } : undefined;
    const args = argumentsOf(compiler, mention, mention || !isClass ? undefined : instance.getSymbol());
    const tag = lifetimeTag(compiler, isClass ? declaration : isOwnDeclaration(compiler, node) ? node : undefined);
    const properties = isClass
      ? injectedProperties(this.needs, instance, substitution, args)
      : { needs: [] as Need[], faults: [] };
    // What cannot be called has no needs worth matching: they would only add errors to this one.
    const obstacles = reading.faults.concat(
      constructionFaults(this.project, reading, label, instance),
      isClass ? [] : iterableFault(compiler, reading, label, returned),
      (isInProject && syntaxFault(compiler, declaration.getSourceFile(), "DI005")) || [],
    );
    const satisfied = isClass
      ? []
      : satisfiedTypes(compiler, signature).map((each) => compiler.instantiate(each, substitution));
    const ancestors = new Set([...heritage.of(instance), ...satisfied.flatMap((each) => [each, ...heritage.of(each)])]);
    const inherits = [...ancestors]
      .map((parent) => types.ref(parent))
      .filter(({ key, nameOnly }) => key !== type.key && !nameOnly);
    const result = isClass ? undefined : writtenResult(compiler, signature, async || kind === "generator");
    const source: Source = {
      open: false,
      id: reading.id,
      origin: reading.origin,
      label,
      name,
      isInline,
      place,
      type,
      async,
      inherits,
      alias: aliasOf(compiler, result),
      maker: result && makers.named({ node: result }),
      needs:
        obstacles.length > 0
          ? []
          : this.needs
              .ofSignature(signature, node, substitution, args)
              .map((need) =>
                withoutSpareMembers(substitution ? this.withClass(need, substitution, node) : need, [
                  type,
                  ...inherits,
                ]),
              )
              .concat(properties.needs),
      construction:
        kind === "generator" ? { kind, callee, usesOutcome: usesOutcome(compiler, signature) } : { kind, callee },
      release: releaseOf(compiler, type, instance, !isClass),
      neverNullish: isClass,
      lifetime: tag.lifetime,
      derivedType: compiler.ts.isClassDeclaration(node) ? undefined : derivedType(kind, async, callee),
      faults: obstacles.concat(faultsIn(callee), properties.faults, tag.fault ?? []),
    };
    this.origins.set(source, reading);
    return source;
  }

  /** A parameter such as `new () => T` gets the class that `T` stands for. */
  private withClass(need: Need, substitution: Substitution, at: TS.Node): Need {
    const { args } = substitution;
    const { compiler, types } = this.project;
    const { checker } = compiler;
    if (need.shape.kind === "deps") {
      return {
        ...need,
        shape: { ...need.shape, members: need.shape.members.map((each) => this.withClass(each, substitution, at)) },
      };
    }
    if (need.shape.kind !== "plain" || need.type.nameOnly) return need;
    const wanted = types.typeOf(need.type);
    const made = (wanted.isUnionOrIntersection() ? wanted.types : [wanted])
      .flatMap((each) => each.getConstructSignatures())
      .map((each) => each.getReturnType());
    const instance = made.find((each) =>
      args.some((arg) => arg === each || (arg === wanted && arg.getSymbol() === each.getSymbol())),
    );
    const declaration = instance && asReference(compiler, instance)?.symbol?.valueDeclaration;
    if (!declaration || !compiler.ts.isClassLike(declaration)) return need;
    const symbol = projectClass(compiler, declaration)?.symbol ?? instance.symbol;
    if (!checker.isTypeAssignableTo(checker.getTypeOfSymbol(symbol), wanted)) return need;
    return {
      ...need,
      shape: { kind: "class", label: compiler.nameOf(symbol), code: this.importer.refer(symbol, false, at) },
    };
  }

  private typeArguments(substitution: Substitution | undefined, at: Place): Code {
    if (!substitution) return [];
    const stated = statedArguments(this.project.compiler, substitution);
    // With no arguments at all, the compiler would infer them rather than take the defaults.
    const args = stated.length > 0 ? stated : substitution.args.slice(0, 1);
    return code`<${joinCode(
      args.map((arg) => this.speller.spell(arg, at)),
      ", ",
    )}>`;
  }
}

/** Whether the node declares a function of the project by name, as an auto-wired maker's does. */
function isOwnDeclaration(compiler: Compiler, node: TS.Node): node is TS.FunctionDeclaration | TS.VariableDeclaration {
  const { ts } = compiler;
  const isNamed = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node);
  return isNamed && compiler.isProjectFile(node.getSourceFile());
}

/** A cradle lists every service, its consumer too, so it can only be meant as the members that are destructured. */
function withoutSpareMembers(need: Need, served: readonly TypeRef[]): Need {
  const { shape } = need;
  if (shape.kind !== "deps" && shape.kind !== "pick") return need;
  const { members = [] } = shape;
  const isOwn = ({ type }: Need) => !type.nameOnly && served.some(({ key }) => key === type.key);
  if (!members.some((member) => member.isSpare && isOwn(member))) return need;
  return { ...need, shape: { kind: "deps", members: members.filter(({ isSpare }) => !isSpare), isPartial: true } };
}

function resultOf(compiler: Compiler, returned: TS.Type, signature: TS.Signature) {
  const isStarred = isGeneratorFunction(signature);
  const [yielded] =
    argumentsOfGlobal(
      compiler,
      returned,
      "Generator",
      ...(isStarred ? ["Iterator", "IterableIterator", "Iterable"] : []),
    ) ?? [];
  if (yielded) return { kind: "generator", async: false, provided: yielded } as const;
  const [awaited] =
    argumentsOfGlobal(
      compiler,
      returned,
      "AsyncGenerator",
      ...(isStarred ? ["AsyncIterator", "AsyncIterableIterator", "AsyncIterable"] : []),
    ) ?? [];
  if (awaited) return { kind: "generator", async: true, provided: awaited } as const;
  const promised = promisedType(compiler, returned);
  return { kind: "call", async: promised !== undefined, provided: promised ?? returned } as const;
}

function derivedType(kind: "new" | "call" | "generator", async: boolean, callee: Code): Code {
  const returned = code`${global(kind === "new" ? "InstanceType" : "ReturnType")}<typeof ${asType(callee)}>`;
  if (kind !== "generator") return async ? code`${global("Awaited")}<${returned}>` : returned;
  return code`(${returned} extends ${global(async ? "AsyncIterator" : "Iterator")}<infer T> ? T : never)`;
}
