// What Inversify does to build a class. Its versions differ in what is inherited, and in what they refuse.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Hook, OldProvider } from "../old-graph.js";
import { type Decorators, lengthOf, ownConstructor } from "../registry/decorators.js";
import { doubtAbout } from "../registry/forms.js";
import type { ClassPlan } from "../registry/recipes.js";
import type { Question } from "../registry/registration.js";
import { constructorsOf, lineageOf, type Property } from "../source/classes.js";
import { isSource, nameOfClass, placeOf } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { isVersionBefore, marked } from "./asks.js";
import { forms } from "./forms.js";

type Part = "ConstructorArguments" | "Properties" | "PostConstructMethods" | "PreDestroyMethods";

/** `"unmanaged"` is a parameter that is marked to be passed nothing. */
type Slot = Question | "unmanaged" | undefined;

export class Classes {
  private readonly isLegacy: boolean;
  /** Before 6.1, a class has to be `@injectable`, and `length` decides how many arguments it gets. */
  private readonly isOldest: boolean;

  constructor(
    private readonly reading: Reading,
    private readonly decorators: Decorators,
  ) {
    this.isLegacy = isVersionBefore(reading, "7");
    this.isOldest = isVersionBefore(reading, "6.1");
  }

  /** `checksBases` is the opposite of the option `skipBaseClassChecks`. */
  planOf(declaration: TS.ClassDeclaration, checksBases: boolean): ClassPlan {
    const { reading, decorators } = this;
    const slots = this.slotsOf(declaration);
    const properties = this.propertiesOf(declaration);
    const owners = this.heritageOf(declaration, "Properties").filter(isSource);
    const members = owners.flatMap((owner) => [owner, ...owner.members]);
    const [doubt] = [...members.map((each) => decorators.doubtAbout(each)), this.doubtOfHeritage(declaration)].filter(
      Boolean,
    );
    // Version 6 leaves an unmanaged argument out, so those after it move up.
    const passed = this.isLegacy ? slots.filter((each) => each !== "unmanaged") : slots;
    const failure = this.isLegacy
      ? this.legacyFailure(declaration, passed.length + this.propertyCount(declaration), checksBases)
      : undefined;
    const isTooMany = passed.length > (constructorsOf(reading, declaration)[0]?.parameters.length ?? 0);
    return {
      parameters: passed.map((each) => (each === "unmanaged" ? undefined : each)),
      properties,
      finish: this.hooksOf(declaration, "PostConstructMethods"),
      whole: {
        failure,
        doubt:
          doubt ??
          (isTooMany
            ? `${nameOfClass(declaration)} is passed arguments that its constructor does not declare.`
            : undefined),
      },
    };
  }

  /** The hooks for `@preDestroy`, which counts for singletons alone. */
  stopHooks(classes: ReadonlyMap<OldProvider, TS.ClassDeclaration>): Hook[] {
    const { reading } = this;
    const declarations = new Set(
      [...classes].flatMap(([{ lifetime }, declaration]) => (lifetime === "singleton" ? declaration : [])),
    );
    const methodsOf = (each: TS.ClassDeclaration) =>
      this.hooksOf(each, "PreDestroyMethods").map(({ name }) => name.getText());
    return [...declarations].flatMap((declaration) => {
      // The hook of a base reaches this class too, and nothing is to be called twice.
      const bases = lineageOf(reading, declaration).filter((base) => base !== declaration && declarations.has(base));
      const own = methodsOf(declaration).filter((method) => !bases.flatMap(methodsOf).includes(method));
      const type = own.length > 0 ? reading.types.ofClass(declaration).code : undefined;
      return type ? own.map((method) => ({ phase: "stop", type, method }) as const) : [];
    });
  }

  /** The class, and the bases whose decorators count for it. From version 7 on, it has to ask for those. */
  private heritageOf(declaration: TS.ClassDeclaration, part: Part): TS.ClassDeclaration[] {
    const { values } = this.reading;
    const lineage = lineageOf(this.reading, declaration);
    const [, base] = lineage;
    if (!base || this.isLegacy) return lineage;
    const asking = this.decorators.named(declaration, /^injectFrom(Base|Hierarchy)$/);
    const [options] = asking?.given ?? [];
    const option =
      values.member(values.member(options, "lifecycle"), `extend${part}`) ?? values.member(options, `extend${part}`);
    if (!asking || (option && values.truth(option) === false)) return [declaration];
    return asking.name === "injectFromBase" ? [declaration, ...this.heritageOf(base, part)] : lineage;
  }

  private doubtOfHeritage(declaration: TS.ClassDeclaration): string | undefined {
    const { reading } = this;
    const [options] = this.decorators.named(declaration, /^injectFrom(Base|Hierarchy)$/)?.given ?? [];
    const flags = forms.read.filter((name) => name.startsWith("extend"));
    const inherits = this.hooksOf(declaration, "PostConstructMethods").some(({ parent }) => parent !== declaration);
    if (inherits && !this.isLegacy && isVersionBefore(reading, "7.10"))
      return `Whether ${nameOfClass(declaration)} inherits @postConstruct in this version of Inversify is not known.`;
    return [options, reading.values.member(options, "lifecycle")]
      .map((each) => doubtAbout(reading, forms, each, flags))
      .find(Boolean);
  }

  /** Version 6 knows one, that of the nearest class. Later versions call those of the bases first. */
  hooksOf(
    declaration: TS.ClassDeclaration,
    part: "PostConstructMethods" | "PreDestroyMethods",
  ): TS.MethodDeclaration[] {
    const decorator = part === "PostConstructMethods" ? /^postConstruct$/ : /^preDestroy$/;
    const byClass = this.heritageOf(declaration, part).map(({ members }) =>
      members.filter(ts.isMethodDeclaration).filter((method) => this.decorators.named(method, decorator)),
    );
    if (this.isLegacy) return byClass.flat().slice(0, 1);
    const isWhole = this.decorators.named(declaration, /^injectFromHierarchy$/);
    // `injectFromHierarchy` starts at the top, and puts each base's before those that it has so far.
    const [own = [], ...ofBases] = byClass;
    const all = [...(isWhole ? ofBases : ofBases.toReversed()).flat(), ...own];
    return all.filter(
      (method, index) => all.findIndex(({ name }) => name.getText() === method.name.getText()) === index,
    );
  }

  private propertiesOf(declaration: TS.ClassDeclaration): Map<Property, Question> {
    const members = this.heritageOf(declaration, "Properties").flatMap(({ members }) =>
      members.filter((each) => ts.isPropertyDeclaration(each) || ts.isAccessor(each)),
    );
    const seen = new Set<string>();
    return new Map(
      members.flatMap((member) => {
        const slot = this.statedOn(member);
        const isNew = slot && seen.size < seen.add(member.name.getText()).size;
        return isNew && slot !== "unmanaged" ? [[member, slot] as const] : [];
      }),
    );
  }

  /** What the decorators of a parameter or property say. */
  private statedOn(node: TS.ParameterDeclaration | Property): Slot {
    const { reading, decorators } = this;
    const all = decorators.on(node);
    const doubt = decorators.doubtAbout(node);
    const isNamed = (name: string) => all.filter((each) => each.name === name);
    if (isNamed("unmanaged").length > 0) return "unmanaged";
    const [inject] = [...isNamed("inject"), ...isNamed("multiInject")];
    if (!inject && doubt !== undefined) return { token: undefined, doubt };
    if (all.length === 0) return undefined;
    const [given, options] = inject?.given ?? [];
    const marks = [
      ...isNamed("named").map(({ given: [value] }) => ({ value })),
      ...isNamed("tagged").map(({ given: [key, value] }) => ({ key, value })),
    ];
    const asked = given ? decorators.byToken(given) : decorators.byType(node);
    const mayUseType = inject ?? (this.isOldest && ts.isParameter(node));
    const failure = mayUseType
      ? asked.failure
      : this.fault(
          node.name,
          `${node.name.getText()} has @${all[0]!.name} but no @inject`,
          "name its provider's token with @inject(…)",
        );
    const mayLoseDefault =
      this.isLegacy && isNamed("optional").length > 0 && ts.isPropertyDeclaration(node) && node.initializer;
    return {
      ...asked,
      failure,
      many: inject?.name === "multiInject",
      optional: isNamed("optional").length > 0,
      isChained: reading.values.truth(reading.values.member(options, "chained")),
      doubt:
        asked.doubt ??
        (mayLoseDefault
          ? `Whether ${node.name.getText()} keeps its default differs within Inversify 6.`
          : doubtAbout(reading, forms, options, ["chained"])),
      ...marked(reading, marks),
    };
  }

  private slotsOf(declaration: TS.ClassDeclaration): Slot[] {
    const slots = this.isLegacy ? this.legacySlotsOf(declaration) : this.modernSlotsOf(declaration);
    const [running] = constructorsOf(this.reading, declaration);
    const length = Math.max(slots.length, this.isLegacy && !this.isOldest ? 0 : lengthOf(declaration));
    return Array.from({ length }, (_, index) => slots[index] ?? this.lost(declaration, running?.parameters[index]));
  }

  /** Why there is nothing for a parameter that has to have something. */
  private lost(declaration: TS.ClassDeclaration, parameter: TS.ParameterDeclaration | undefined): Question {
    const typed = parameter && this.decorators.byType(parameter);
    if (this.decorators.hasUnknownTargets || !typed)
      return { token: undefined, doubt: `Whether ${nameOfClass(declaration)} has decorators cannot be told.` };
    if (typed.failure || typed.doubt !== undefined) return typed;
    const owner = parameter.parent.parent;
    if (
      ts.canHaveDecorators(owner) &&
      !ts.getDecorators(owner)?.length &&
      this.decorators.named(owner, /^injectable$/)
    ) {
      const message = `${parameter.name.getText()} has no token, as the compiler records no types for a class that decorate() marks`;
      return { ...typed, failure: this.fault(parameter.name, message, `write @inject(${typed.token?.label}) on it`) };
    }
    return { ...typed, failure: "no decorator" };
  }

  /** A class has its own, and then those of the bases that it asks for. A type counts only if it is a class. */
  private modernSlotsOf(declaration: TS.ClassDeclaration): Slot[] {
    const slots: Slot[] = [];
    for (const owner of this.heritageOf(declaration, "ConstructorArguments").toReversed()) {
      const own = ownConstructor(owner);
      const hasTypes = own && this.decorators.hasRecordedTypes(own) && this.decorators.named(owner, /^injectable$/);
      for (const [index, parameter] of own?.parameters.entries() ?? []) {
        const typed = hasTypes && !parameter.dotDotDotToken ? this.decorators.byType(parameter) : undefined;
        const slot =
          this.statedOn(parameter) ?? (typed?.failure && typed.failure !== "import circle" ? undefined : typed);
        if (slot) slots[index] = slot;
      }
    }
    return slots;
  }

  /** The decorators are those of the nearest constructor that has any, and so are the types. Before 6.1, it has to be injectable. */
  private legacySlotsOf(declaration: TS.ClassDeclaration): Slot[] {
    const { decorators } = this;
    const lineage = lineageOf(this.reading, declaration);
    const constructorsFrom = (index: number) =>
      index < 0 ? [] : lineage.slice(index).flatMap((each) => ownConstructor(each) ?? []);
    const stated =
      constructorsFrom(0)
        .map(({ parameters }) => parameters.map((each) => this.statedOn(each)))
        .find((slots) => slots.some(Boolean)) ?? [];
    const injectable = this.isOldest ? lineage.findIndex((each) => decorators.named(each, /^injectable$/)) : 0;
    const typed = constructorsFrom(injectable).find((each) => decorators.hasRecordedTypes(each))?.parameters ?? [];
    const count = this.isOldest
      ? Math.max(stated.filter(Boolean).length, lengthOf(declaration))
      : Math.max(stated.findLastIndex(Boolean) + 1, typed.length);
    return Array.from(
      { length: count },
      (_, index) => stated[index] ?? (typed[index] && decorators.byType(typed[index])),
    );
  }

  private legacyFailure(declaration: TS.ClassDeclaration, count: number, checksBases: boolean): Question["failure"] {
    const lineage = lineageOf(this.reading, declaration);
    if (this.decorators.hasUnknownTargets || !lineage.every(isSource)) return undefined;
    const name = nameOfClass(declaration);
    const isInjectable = (from: number) =>
      lineage.slice(from).some((each) => this.decorators.named(each, /^injectable$/));
    if (this.isOldest && !isInjectable(0)) return "no decorator";
    for (const [index, base] of checksBases ? lineage.entries() : []) {
      if (index === 0) continue;
      if (this.isOldest && !isInjectable(index))
        return this.fault(
          declaration.name ?? declaration,
          `${name} extends ${nameOfClass(base)}, which has no decorator`,
          `write @injectable() on ${nameOfClass(base)}, or set skipBaseClassChecks`,
        );
      const wanted = this.legacySlotsOf(base).filter((each) => each !== "unmanaged").length + this.propertyCount(base);
      if (wanted > count)
        return this.fault(
          declaration.name ?? declaration,
          `${name} has fewer needs than its base ${nameOfClass(base)}`,
          `mark with @unmanaged() the parameters of ${nameOfClass(base)} that ${name} passes itself, or set skipBaseClassChecks`,
        );
      if (wanted > 0) break;
    }
    return undefined;
  }

  /** Before 6.1, a class that has no injected properties of its own counts those of its base once more. */
  private propertyCount(declaration: TS.ClassDeclaration): number {
    if (!this.isOldest) return this.propertiesOf(declaration).size;
    const owners = [...this.propertiesOf(declaration).keys()].map(({ parent }) => parent);
    const own = lineageOf(this.reading, declaration).map((each) => owners.filter((owner) => owner === each).length);
    return own.reduce((sum, _, index) => sum + (own.slice(index).find(Boolean) ?? 0), 0);
  }

  private fault(node: TS.Node, message: string, fix: string) {
    return { code: "DI303", place: placeOf(node), message, fix } as const;
  }
}
