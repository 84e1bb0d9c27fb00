// The modules of packages. Their providers cannot be seen, so this says what each could or could not export.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { isSource, lastName } from "../source/codebase.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import { type Family, type KnownPackage, knownPackages } from "./known-packages.js";
import type { Gap, NestToken, PackageModule } from "./model.js";
import type { Objects } from "./objects.js";
import type { Source } from "./source.js";
import { familyToken, readToken } from "./tokens.js";

/** What these options mention is needed by the package's module, and is not provided by it. */
const consumed = /^(imports|inject|useFactory|useExisting)$/;

export class Packages {
  private provided: Set<string> | undefined;

  constructor(
    private readonly source: Source,
    private readonly objects: Objects,
  ) {}

  /** `declaration` is the module's class, or the function that is called. */
  moduleOf(declaration: TS.Node, call: Value | undefined): PackageModule {
    const home = this.source.homeOf(declaration) ?? "";
    const method = call && ts.isCallExpression(call.node) ? (lastName(call.node.expression) ?? "") : "";
    const known = knownPackages[home];
    let passed: Set<string> | undefined;
    const isPassed = (token: NestToken) =>
      (passed ??= this.source.doubting([], () => this.passedTo(call, !known))).has(token.key);
    if (known) return this.knownModule(home, known, method, call, isPassed);
    const uses = this.source.packagesUsedAt(declaration);
    const mayOffer = (token: NestToken) =>
      token.home === undefined ? !this.isOwn(token) : this.mayBring(home, uses, token.home);
    return {
      home,
      call,
      offers: (token) => (isPassed(token) || mayOffer(token) ? undefined : false),
      isGlobal: this.globalOption(call) === true || undefined,
      isSeparate: !!call && !method.startsWith("forRoot"),
    };
  }

  /**
   * Whether a module of the package `home`, which depends on `uses`, may provide a token of another package. One that
   * is made for Nest has modules of its own, so only its kin would. Any module may hand out a plain library's client.
   */
  private mayBring(home: string, uses: ReadonlySet<string>, other: string): boolean {
    if (uses.has(other)) return true;
    if (knownPackages[other]) return false;
    const wrapper = Object.keys(knownPackages).find((name) => knownPackages[name]!.wraps?.test(other));
    const scopeOf = (name: string) => /^@[^/]+/.exec(name)?.[0] ?? name;
    if (scopeOf(home) === scopeOf(other)) return true;
    if (wrapper !== undefined) return uses.has(wrapper) || [...uses].some((name) => name.includes(other));
    const ofOther = this.source.packagesUsedBy(other);
    return !ofOther.has("@nestjs/common") || ofOther.has(home);
  }

  /** For what a package has or makes, the tokens that it could stand for in a list of providers. Unset for anything else. */
  mayProvide(given: Value): Gap["mayGive"] {
    const value = this.source.values.resolve(given);
    const { node } = value;
    const isCall = this.objects.isPackageCall(value);
    if (!isCall && this.source.homeOf(node) === undefined) return undefined;
    const passed = this.source.doubting([], () => this.passedTo(isCall ? value : undefined, true));
    return (token) => passed.has(token.key) || !this.isOwn(token);
  }

  /** The objects of options that a call is given, also in a list. */
  optionsOf(call: Value | undefined): Value[] {
    const { values, choices } = this.source;
    const given = choices.spread(call ? argumentsOf(call) : []).map(({ value }) => value);
    const isKind = (is: (node: TS.Node) => boolean) => (value: Value) => is(values.resolve(value).node);
    const lists = [
      ...given.filter(isKind(ts.isArrayLiteralExpression)),
      ...given.flatMap((each) => this.objects.plain(each, "clients") ?? []),
    ];
    const listed = lists.flatMap((list) => choices.elements(list)).map(({ value }) => value);
    return [...given, ...listed].filter(isKind(ts.isObjectLiteralExpression));
  }

  /** Whether the token is the app's own, so that a package has it only by being handed it. */
  isOwn(token: NestToken): boolean {
    if (token.home !== undefined) return false;
    if (token.key.startsWith("global ")) return true;
    const { declaration } = token;
    // An ORM may find a subclass of its repository by way of the entity.
    const mayBeFound =
      declaration &&
      ts.isClassLike(declaration) &&
      !ts.getDecorators(declaration) &&
      this.source.lineageOf({ ...at(declaration), node: declaration }).beyond;
    if (declaration && !mayBeFound && !token.isOpaque) return true;
    this.provided ??= new Set(
      this.source.codebase
        .all(ts.isPropertyAssignment)
        .flatMap(({ name, initializer }) =>
          name.getText() === "provide"
            ? (this.source.doubting([], () => readToken(this.source, at(initializer)))?.key ?? [])
            : [],
        ),
    );
    return this.provided.has(token.key);
  }

  /** The app's modules that a package which is not known is handed outside `imports`. It may import them. */
  mayImport({ home, call }: PackageModule): TS.ClassDeclaration[] {
    const found: TS.ClassDeclaration[] = [];
    if (!knownPackages[home]) this.source.doubting([], () => this.passedTo(call, true, found));
    return found.filter((each) => ts.getDecorators(each)?.some((decorator) => /^@Module\b/.test(decorator.getText())));
  }

  private knownModule(
    home: string,
    known: KnownPackage,
    method: string,
    call: Value | undefined,
    isPassed: (token: NestToken) => boolean,
  ): PackageModule {
    const families = known.families?.filter(({ methods }) => methods.test(method)) ?? [];
    const named = call
      ? families.flatMap((family) => this.namesIn(family, call).map((token) => ({ family, token })))
      : [];
    const option = this.globalOption(call);
    const { connection } = known;
    const isNamed =
      connection !== undefined && this.optionsOf(call).some((each) => this.objects.plain(each, connection));
    const isForOneOfSeveral = ({ key }: NestToken) => isNamed || (connection !== undefined && /\(.+\)$/.test(key));
    const isOfFamily = (token: NestToken, { kind, spell }: Family) =>
      token.family === kind ||
      (token.home === undefined && (!spell || !!token.text?.includes(kind)) && !this.isOwn(token));
    const isPackages = (token: NestToken) =>
      token.family === undefined &&
      (token.home === home || !!known.wraps?.test(token.home ?? "") || !!known.texts?.test(token.text ?? ""));
    return {
      home,
      call,
      offers: (token) => {
        if (named.some((each) => each.token?.key === token.key)) return true;
        if (named.some((each) => (!each.token || token.isOpaque) && isOfFamily(token, each.family))) return undefined;
        if (isPackages(token)) return known.methods.test(method) && (isForOneOfSeveral(token) ? undefined : true);
        // Before TypeORM 0.3, `forFeature` took the app's own repositories.
        return home === "@nestjs/typeorm" && families.length > 0 && !!token.class && isPassed(token)
          ? undefined
          : false;
      },
      isGlobal: known.global?.test(method)
        ? option !== false || home !== "@nestjs/event-emitter"
        : option === "unknown"
          ? undefined
          : !!option,
      isSeparate: !!call && !!known.isSeparate,
    };
  }

  /** A name that cannot be read is `undefined`. */
  private namesIn(family: Family, call: Value): (NestToken | undefined)[] {
    const { objects, source } = this;
    const given = argumentsOf(call);
    const clients = objects.plain(given[0], "clients");
    const entries =
      family.fallback === undefined
        ? given[0]
          ? objects.entries(clients ?? given[0])
          : []
        : source.choices.spread(given);
    if (given.length === 0) return [familyToken(source, family, undefined, undefined)];
    return entries.flatMap(({ value, isUnreadable }) => {
      const name = family.isNamedByMember ? objects.only(value, "name") : value;
      const connection = family.fallback === undefined ? given[1] : undefined;
      const token = isUnreadable || name === "unknown" ? undefined : familyToken(source, family, name, connection);
      return objects.plain(value, "discriminators") ? [token, undefined] : [token];
    });
  }

  private globalOption(call: Value | undefined): boolean | "unknown" | undefined {
    const [options] = call ? argumentsOf(call) : [];
    const { node } = options ? this.source.values.resolve(options) : { node: undefined };
    if (!node || ts.isArrayLiteralExpression(node) || ts.isStringLiteralLike(node)) return undefined;
    const doubts: Gap[] = [];
    const said = this.source.doubting(doubts, () => {
      const name = ["global", "isGlobal"].find((each) => this.objects.member(options, each).length > 0);
      return name === undefined ? undefined : (this.objects.truth(options, name) ?? "unknown");
    });
    return doubts.length > 0 ? "unknown" : said;
  }

  /** The keys of all tokens that the arguments mention, themselves or by way of the app's constants and functions. */
  private passedTo(call: Value | undefined, withUseClass: boolean, classes: TS.ClassDeclaration[] = []): Set<string> {
    const { values } = this.source;
    const [keys, seen] = [new Set<string>(), new Set<TS.Node>()];
    const visit = (value: Value): void => {
      const { node } = value;
      if (seen.has(node) || ts.isTypeNode(node)) return;
      seen.add(node);
      const name = ts.isObjectLiteralElement(node) ? (node.name?.getText() ?? "") : "";
      if (consumed.test(name) || (name === "useClass" && !withUseClass)) return;
      const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isStringLiteralLike(node);
      const token = isName ? readToken(this.source, value) : undefined;
      if (token) keys.add(token.key);
      if (token?.class) return void (isSource(token.class) && classes.push(token.class));
      const resolved = isName ? values.resolve(value) : value;
      if (resolved.node !== node && isSource(resolved.node) && !ts.isSourceFile(resolved.node)) visit(resolved);
      else ts.forEachChild(node, (child) => visit(at(child, value)));
    };
    for (const argument of call ? argumentsOf(call) : []) visit(argument);
    return keys;
  }
}
