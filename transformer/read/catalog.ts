import type * as TS from "typescript";
import type { Place } from "../diagnostics/diagnostic.js";
import { relativePath } from "../diagnostics/render.js";
import type { Catalog, HookResult, NestInterest, SpecLoad, Traits } from "../graph/data/catalog.js";
import type { Code } from "../graph/data/code.js";
import type { Need } from "../graph/data/needs.js";
import type { OpenSource, Source } from "../graph/data/sources.js";
import type { TypeRef } from "../graph/data/types.js";
import { Project } from "./project.js";
import { type ProjectClass, projectClass } from "./sources/class-index.js";
import { lookalikesOf, requiredMember, serving } from "./sources/class-search.js";
import { ClassValues } from "./sources/class-values.js";
import { countInstantiations } from "./sources/fan-out.js";
import { classHandsOn, functionHandsOn } from "./sources/handing-on.js";
import { nestInterestIn, usesNest } from "./sources/nest-interest.js";
import { contentsOf, makersOf, packageClass } from "./sources/offered.js";
import { releaseOf } from "./sources/release.js";
import { Sources } from "./sources/sources.js";
import { resultOfHook } from "./sources/hook-results.js";
import { noTraits, traitsOfClass, traitsOfGenerator } from "./sources/traits.js";
import { alternativesOf, asReference } from "./types/anatomy.js";
import { isPlainValue, isPrimitive, isSubclass } from "./types/kinds.js";
import { areWrittenAlike } from "./types/likeness.js";
import { elementTypesOf, partTypesOf } from "./types/parts.js";
import { Importer } from "./writing/importer.js";
import { LoadedSpecs } from "./sources/loaded-specs.js";
import { Speller } from "./writing/speller.js";

/** Answers the graph's questions from the checker. */
export class CheckerCatalog implements Catalog {
  private readonly candidates = new Map<string, readonly Source[]>();
  private readonly parts = new Map<number, readonly TS.Type[]>();
  private readonly traits = new Map<Source, Traits>();
  private readonly classValues: ClassValues;
  private loadedSpecs: LoadedSpecs | undefined;
  private isNestProject: boolean | undefined;

  constructor(
    private readonly project: Project,
    private readonly importer: Importer,
    private readonly speller: Speller,
    private readonly sources: Sources,
  ) {
    this.classValues = new ClassValues(project, importer, speller, sources);
  }

  isAssignable(from: TypeRef, to: TypeRef): boolean {
    const { compiler, types } = this.project;
    return from.handle === to.handle || compiler.checker.isTypeAssignableTo(types.typeOf(from), types.typeOf(to));
  }

  declares(from: TypeRef, to: TypeRef): boolean {
    const { types, heritage } = this.project;
    if (to.nameOnly) return from.nameOnly || to.file === undefined;
    return heritage.of(types.typeOf(from)).some((parent) => types.ref(parent).key === to.key);
  }

  resembles(from: TypeRef, to: TypeRef): boolean {
    const { compiler, types } = this.project;
    const target = types.typeOf(to);
    const isTelling = (type: TS.Type) =>
      !compiler.isGlobal(type.getSymbol(), "Function", "Object") &&
      (requiredMember(compiler, type) !== undefined || type.getCallSignatures().length > 0);
    return alternativesOf(target).some((member) => isTelling(member) && this.isAssignable(from, types.ref(member)));
  }

  isSubclass(from: TypeRef, to: TypeRef): boolean {
    const { compiler, types } = this.project;
    return isSubclass(compiler, types.typeOf(from), types.typeOf(to));
  }

  isPlainValue(type: TypeRef): boolean {
    return isPlainValue(this.project.compiler, this.project.types.typeOf(type));
  }

  isPrimitive(type: TypeRef): boolean {
    return isPrimitive(this.project.compiler, this.project.types.typeOf(type));
  }

  isString(type: TypeRef): boolean {
    const { compiler, types } = this.project;
    return compiler.checker.isTypeAssignableTo(types.typeOf(type), compiler.checker.getStringType());
  }

  takesString(type: TypeRef, value: string): boolean {
    const { compiler, types } = this.project;
    return compiler.checker.isTypeAssignableTo(compiler.checker.getStringLiteralType(value), types.typeOf(type));
  }

  traitsOf(source: Source): Traits {
    let traits = this.traits.get(source);
    if (!traits) this.traits.set(source, (traits = this.readTraits(source)));
    return traits;
  }

  mayHandOnDisposer(decorator: Source, inner: Need): boolean {
    const { project, sources } = this;
    const wrapped = project.types.typeOf(inner.type);
    return decorator.construction.kind === "new"
      ? classHandsOn(project, project.types.typeOf(decorator.type), wrapped)
      : functionHandsOn(project, sources.declarationOf(decorator), wrapped);
  }

  specLoadedBy(imported: readonly Code[], replaced: readonly Code[]): SpecLoad | undefined {
    return (this.loadedSpecs ??= new LoadedSpecs(this.importer)).of(imported, replaced);
  }

  isOfAnotherPackage(path: string): boolean {
    const { compiler } = this.project;
    const file = compiler.program.getSourceFile(path);
    return file !== undefined && !compiler.isCompiledHere(file);
  }

  projectPathOf(path: string): string | undefined {
    const { compiler } = this.project;
    const file = compiler.program.getSourceFile(path);
    return file && compiler.isProjectFile(file) ? relativePath(compiler.root, path) : undefined;
  }

  areWrittenAlike(one: TypeRef, other: TypeRef): boolean {
    const { compiler, types } = this.project;
    return areWrittenAlike(compiler, types.typeOf(one), types.typeOf(other));
  }

  isDisposable(type: TypeRef): boolean {
    const { compiler, types } = this.project;
    return releaseOf(compiler, type, types.typeOf(type), true) !== undefined;
  }

  isCollection(type: TypeRef): boolean {
    const { compiler, types } = this.project;
    return alternativesOf(types.typeOf(type)).some((each) => elementTypesOf(compiler, each));
  }

  holdsDisposable(whole: TypeRef): boolean {
    const { compiler, types } = this.project;
    const { Any, Unknown } = compiler.ts.TypeFlags;
    return this.partsOf(whole).some((part) => part.flags & (Any | Unknown) || this.isDisposable(types.ref(part)));
  }

  mayHold(whole: TypeRef, part: TypeRef): boolean {
    const { compiler, types, heritage } = this.project;
    const { TypeFlags } = compiler.ts;
    const wanted = types.typeOf(part);
    // A function may narrow what it has taken out.
    const isWider = (type: TS.Type) =>
      (type.flags & (TypeFlags.Unknown | TypeFlags.NonPrimitive)) !== 0 || heritage.of(wanted).includes(type);
    return this.partsOf(whole).some((type) => isWider(type) || compiler.checker.isTypeAssignableTo(type, wanted));
  }

  membersOfType(whole: TypeRef, type: TypeRef): string[] {
    const { compiler, types } = this.project;
    const members = whole.nameOnly ? [] : types.typeOf(whole).getProperties();
    return members
      .filter(
        (member) => compiler.isPublic(member) && types.ref(compiler.checker.getTypeOfSymbol(member)).key === type.key,
      )
      .map(({ name }) => name);
  }

  close(source: OpenSource, type: TypeRef): Source | undefined {
    return this.sources.close(source, type);
  }

  classesFor(type: TypeRef): readonly Source[] {
    let classes = this.candidates.get(type.key);
    if (!classes) {
      const own = this.ownClass(type);
      classes = own
        ? serving(this.project, this.sources, [own], type)
        : this.kindOf(type) === "library class"
          ? []
          : this.classesServing(type);
      this.candidates.set(type.key, classes);
    }
    return classes;
  }

  makerFor(origin: string, type: TypeRef): Source | undefined {
    const query = this.project.makers.queryOf(origin, type.key);
    const source = query && this.sources.ofMaker(query, type);
    return source && this.isAssignable(source.type, type) ? source : undefined;
  }

  isMaker(origin: string): boolean {
    return this.project.makers.hasAlias(origin);
  }

  isCallable(type: TypeRef): boolean {
    const { compiler, types } = this.project;
    // Asking a class for its signatures would resolve its members, and no class has any.
    const given = types.typeOf(type);
    return !asReference(compiler, given)?.declared.isClass() && given.getCallSignatures().length > 0;
  }

  classesServing(type: TypeRef): readonly Source[] {
    return serving(
      this.project,
      this.sources,
      this.project.classes.ofFamily(type.family).filter(({ isTest }) => !isTest),
      type,
    );
  }

  countInstantiations(
    starts: readonly Source[],
    isPlain: (need: Need, served: Source) => boolean,
    most: number,
  ): number {
    const { compiler, types, classes } = this.project;
    const childrenOf = (generic: TS.Type) => {
      const own = this.ownClass(types.ref(generic));
      const source = own && this.sources.ofClass(own);
      return (source?.open ? source.pattern.needs : []).flatMap((outer) => {
        const need = outer.shape.kind === "thunk" ? outer.shape.target : outer;
        const isSure = outer.absent === undefined && need.absent === undefined && need.shape.kind === "plain";
        const [served] = isSure && classes.ofFamily(need.type.family).length === 1 ? this.classesFor(need.type) : [];
        return served && isPlain(need, served) ? types.typeOf(served.type) : [];
      });
    };
    return countInstantiations(
      compiler,
      starts.map(({ type }) => types.typeOf(type)),
      childrenOf,
      most,
    );
  }

  kindOf(ref: TypeRef): ReturnType<Catalog["kindOf"]> {
    const { compiler, types } = this.project;
    const { ts } = compiler;
    const type = types.typeOf(ref);
    const symbol = asReference(compiler, type)?.symbol;
    if (type.isUnion()) return "union";
    if (compiler.checker.isArrayType(type) || compiler.isGlobal(symbol, "Promise")) return "other";
    if (!symbol)
      return type.aliasSymbol && type.flags & ts.TypeFlags.Object && type.getCallSignatures().length === 0
        ? "object alias"
        : "other";
    const declaration = symbol.valueDeclaration;
    if (compiler.hasModifier(declaration, ts.ModifierFlags.Abstract)) return "abstract class";
    // `Date` and `Map` are an interface and a variable each.
    const isClass = symbol.flags & ts.SymbolFlags.Class || compiler.isGlobal(symbol, symbol.name);
    return declaration && isClass && !compiler.isProjectFile(declaration.getSourceFile()) ? "library class" : "other";
  }

  makersOf(type: TypeRef): readonly Source[] {
    return makersOf(this.project, this.importer, this.sources, type);
  }

  packageClass(type: TypeRef): Source | undefined {
    return packageClass(this.project, this.sources, type);
  }

  contentsOf(type: TypeRef): ReturnType<Catalog["contentsOf"]> {
    return contentsOf(this.project.compiler, this.project.types.typeOf(type));
  }

  lookalikes(type: TypeRef): ReturnType<Catalog["lookalikes"]> {
    return lookalikesOf(this.project, this.sources, type);
  }

  classValue(type: TypeRef, builtBy: Source, onlyIfLoaded: boolean): Code | undefined {
    return this.classValues.of(type, builtBy, !onlyIfLoaded || this.kindOf(type) === "abstract class");
  }

  nestInterestIn(source: Source): NestInterest {
    return nestInterestIn(this.project, source, (this.isNestProject ??= usesNest(this.project)));
  }

  spell(type: TypeRef, at: Place): Code {
    return this.speller.spellRef(type, at);
  }

  private partsOf(whole: TypeRef): readonly TS.Type[] {
    const { compiler, types } = this.project;
    let parts = this.parts.get(whole.handle);
    if (!parts) this.parts.set(whole.handle, (parts = partTypesOf(compiler, types.typeOf(whole))));
    return parts;
  }

  resultOfHook(hook: Source, instance: TypeRef | undefined): HookResult {
    const { compiler, types } = this.project;
    const signature = this.sources.signatureOf(hook.id);
    return signature ? resultOfHook(compiler, signature, instance && types.typeOf(instance)) : "untyped";
  }

  private readTraits(source: Source): Traits {
    const { project, sources } = this;
    const { kind } = source.construction;
    if (kind === "generator") return traitsOfGenerator(project.compiler, sources.declarationOf(source));
    const injected = source.needs.filter(({ role }) => role === "property").map(({ name }) => name);
    return kind === "new" ? traitsOfClass(project, project.types.typeOf(source.type), injected) : noTraits;
  }

  private ownClass(type: TypeRef): ProjectClass | undefined {
    const { project } = this;
    const { compiler, types } = project;
    const declaration = asReference(compiler, types.typeOf(type))?.symbol?.valueDeclaration;
    const isOwn =
      declaration && compiler.ts.isClassLike(declaration) && compiler.isProjectFile(declaration.getSourceFile());
    return isOwn ? projectClass(compiler, declaration) : undefined;
  }
}
