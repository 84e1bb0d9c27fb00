// Reads the calls on an Inversify container.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { Decorators, targetOf } from "../registry/decorators.js";
import { Family } from "../registry/family.js";
import { doubtAbout, reportStrays } from "../registry/forms.js";
import { conditionOf } from "../registry/order.js";
import { once } from "../registry/recipes.js";
import type { Recipe } from "../registry/registration.js";
import { Registry } from "../registry/registry.js";
import type { Choice } from "../source/choices.js";
import { decorationsOf, lineageOf } from "../source/classes.js";
import { descendants, excerpt, isInside, isSource, lastName } from "../source/codebase.js";
import { familyOf, type OldContainer } from "../source/containers.js";
import { isContainer } from "../source/purity.js";
import type { Reading } from "../source/reading.js";
import { classToken, tokenOf } from "../source/tokens.js";
import { argumentsOf, at, isWritten, type Value } from "../source/values.js";
import type { Site } from "../source/walk.js";
import { fetchOf, isVersionBefore, questionOf } from "./asks.js";
import { Bindings } from "./bindings.js";
import { chainAfter } from "./chain.js";
import { Classes } from "./classes.js";
import { binding, emptying, fetching, forms, frameworks, loading, packages, unbinding, unloading } from "./forms.js";

const others = ["decorate", "snapshot", "restore", "onActivation", "onDeactivation", "registry"];
const registering = [...binding, ...unbinding, ...loading, ...unloading, ...emptying, ...others];

export function readInversify(reading: Reading, container: string | undefined): Family {
  return new Inversify(reading).read(container);
}

class Inversify {
  private readonly registry: Registry;
  private readonly decorators: Decorators;
  private readonly classes: Classes;
  private readonly bindings: Bindings;
  private readonly containers: TS.NewExpression[];
  private readonly modules: Set<TS.Node>;
  /** Each `container.options.skipBaseClassChecks = …` of version 6. */
  private readonly skippings: TS.BinaryExpression[];
  private readonly unregistered = new Map<TS.Node, Map<string | undefined, Recipe>>();
  /** The classes that version 6 binds for the time of one `resolve`. */
  private readonly resolved = new Set<TS.Node | undefined>();
  private readonly snapshots: number[] = [];
  private loadsUnknown = false;

  constructor(private readonly reading: Reading) {
    const { codebase } = reading;
    const registry: Registry = new Registry(
      reading,
      {
        packages,
        tests: /^is(Current)?Bound(Named|Tagged)?$/,
        fetchOf: (value) => fetchOf(reading, value),
        testOf: (call, method) => {
          const question = questionOf(reading, call, method);
          // Version 6 does not look at constraints unless it is given a name or tag.
          const ignoresQualifiers = isVersionBefore(reading, "7") && question.marks?.length === 0;
          const isSure =
            question.doubt === undefined && !(question.token?.class && this.bindsItself(registry.containerAt(call)));
          return isSure
            ? { question: { ...question, ignoresQualifiers }, asksAncestors: method !== "isCurrentBound" }
            : undefined;
        },
      },
      {
        lastWins: false,
        allowsEmptyLists: !isVersionBefore(reading, "7"),
        refusesDeadEnds: isVersionBefore(reading, "8"),
        buildsBuiltIns: (container) =>
          isVersionBefore(reading, "7") && !isVersionBefore(reading, "6.1") && !!this.bindsItself(container),
        unregistered: (...given) => this.ofUnregistered(...given),
      },
    );
    this.registry = registry;
    const made = codebase.all(ts.isNewExpression);
    const named = (pattern: RegExp) =>
      made.filter(({ expression }) => pattern.test(codebase.nameIn(packages, expression) ?? ""));
    const containers = named(/Container$/);
    const own = containers.filter((node) => codebase.isOwn(node));
    this.containers = own.length > 0 ? own : containers;
    this.modules = new Set(named(/ContainerModule$/));
    this.skippings = codebase
      .all(ts.isBinaryExpression)
      .filter(({ left }) => lastName(left) === "skipBaseClassChecks" && isWritten(left));
    this.decorators = new Decorators(reading, packages, frameworks, () => this.containers[0]?.getSourceFile());
    this.classes = new Classes(reading, this.decorators);
    this.bindings = new Bindings(registry, this.decorators, this.classes, (...given) => this.optionOf(...given));
  }

  read(container: string | undefined): Family {
    const { registry, reading } = this;
    for (const declaration of reading.codebase.classes) this.readProvideDecorators(declaration);
    const walk = registry.walk({
      registering,
      fetching,
      visit: (site) => this.visit(site),
      skips: (node) => this.modules.has(node),
    });
    const takesAll = this.loadsUnknown || registry.loadedBy.size === 0;
    for (const module of [...this.modules].filter((each) => !registry.loadedBy.has(each))) {
      const start = registry.changes.length;
      if (takesAll) for (const body of this.bodyOf(at(module))) walk.enter(body);
      if (takesAll)
        reading.unread(
          module,
          "Whether this module is loaded cannot be told. It is taken to be.",
          registry.tokensSince(start),
        );
      else if (reading.codebase.isOwn(module))
        reading.note(module, "This module is left out, because nothing loads it.");
    }
    for (const made of this.containers) {
      const doubt = doubtAbout(reading, forms, argumentsOf(at(made))[0], ["autobind", "autoBindInjectable"]);
      if (doubt !== undefined) reading.unread(made, doubt, "anything");
    }
    for (const each of this.skippings)
      if (reading.values.truth(at(each.right)) !== true || conditionOf(each, undefined) !== undefined)
        reading.unread(each, "Whether Inversify checks base classes cannot be told.", []);
    this.decorators.reportDirectCalls();
    this.checkBases();
    reportStrays(registry, {
      forms,
      handled: registering,
      fetching,
      assignments: this.skippings,
      frameworks: new RegExp(`${frameworks.source}|binding-decorators$`),
    });
    return new Family(registry, { frameworks, hooks: (classes) => this.classes.stopHooks(classes) }, container);
  }

  /** A container that cannot be told is taken to have the options that the project gives any. */
  private optionOf(container: OldContainer | undefined, key: string): Value | undefined {
    const { values } = this.reading;
    // This option only turns a refusal off, so it is taken to hold for every container.
    const skipping =
      key === "skipBaseClassChecks" && this.skippings.find(({ right }) => values.truth(at(right)) !== false);
    if (skipping) return at(skipping.right);
    if (!container || container.key === "unknown")
      return this.containers
        .map((made) => values.member(argumentsOf(at(made))[0], key))
        .find((value) => value !== undefined);
    const [options] = argumentsOf(container.made);
    const inherits = !options && ts.isCallExpression(container.made.node);
    return inherits ? this.optionOf(container.parent, key) : values.member(options, key);
  }

  /** The container that binds a class which has no binding. From version 7 on, an ancestor does so for its children. */
  private bindsItself(container: OldContainer | undefined): { by: OldContainer | undefined } | undefined {
    const candidates =
      container && !isVersionBefore(this.reading, "7") ? familyOf(container).toReversed() : [container];
    const does = (each: OldContainer | undefined) =>
      ["autoBindInjectable", "autobind"].some((key) => this.reading.values.truth(this.optionOf(each, key)) !== false);
    return candidates.filter(does).map((by) => ({ by }))[0];
  }

  private ofUnregistered(declaration: TS.ClassDeclaration, container: OldContainer | undefined): Recipe | undefined {
    const { reading } = this;
    const isFetched =
      this.resolved.has(declaration) ||
      decorationsOf(reading, declaration).some((each) => frameworks.test(each.package ?? ""));
    const { by } = this.bindsItself(container) ?? { by: container };
    if (!isFetched && !this.bindsItself(container)) return undefined;
    const known = this.unregistered.get(declaration) ?? new Map<string | undefined, Recipe>();
    this.unregistered.set(declaration, known);
    const own = isSource(declaration)
      ? this.bindings.ofClass(declaration, declaration, by)
      : this.registry.recipes.ofUnknown(declaration, "its class is in a package");
    // Version 6 binds it in the container that asks, unless an ancestor has done so before.
    const isOfChild = own.span === "app" && !!by?.parent && isVersionBefore(reading, "7");
    const key = `${own.span} ${isOfChild}`;
    const doubt = isOfChild
      ? "Whether a child container shares this singleton with its parent depends on which asks first."
      : own.doubt;
    if (!known.has(key)) known.set(key, { ...own, doubt });
    return known.get(key);
  }

  private visit(site: Site): Choice[] {
    const { reading, registry } = this;
    const { node, method } = site;
    const [first] = argumentsOf(site);
    const token = once(() => tokenOf(reading.values, first));
    const question = registry.questionOf(site);
    if (method === "resolve") this.resolved.add(question?.token?.class);
    if (fetching.includes(method))
      registry.fetch(site, question ?? { ...questionOf(reading, site, method), call: node });
    else if (loading.includes(method)) return this.load(site);
    else if (others.includes(method)) this.visitOther(site);
    else if (emptying.includes(method)) registry.empty(site);
    else if (unloading.includes(method)) this.unload(site);
    else if (method !== "bind") registry.remove(site, token());
    if (binding.includes(method) && first)
      registry.about(token(), () => this.bindings.add(site, first, chainAfter(reading, site)));
    return [];
  }

  private visitOther(site: Site): void {
    const { reading, registry, decorators } = this;
    const { node, method } = site;
    const [first, second, third] = argumentsOf(site);
    const why = `${excerpt(node)} is not read.`;
    // A binding has these methods too, and is judged where it is read.
    const callee = ts.isCallExpression(node) ? node.expression : node;
    const isOfBinding = ts.isPropertyAccessExpression(callee) && !isContainer(registry.providers, callee.expression);
    if (/^on(A|Dea)ctivation$/.test(method) && !second && isOfBinding) return;
    if (method === "snapshot") this.snapshots.push(registry.changes.length);
    if (method === "restore") {
      const start = this.snapshots.pop();
      reading.unread(node, why, start === undefined ? "anything" : registry.tokensSince(start));
    }
    if (method === "registry") reading.unread(node, why, "anything");
    if (method === "onDeactivation")
      reading.unread(node, `${excerpt(node)} is not carried over. Write it as .disposeWith(…).`, []);
    if (method === "onActivation") {
      const token = tokenOf(reading.values, first);
      reading.unread(node, why, token ? [token] : "anything");
    }
    if (method !== "decorate" || !first || !site.conditions()) return;
    const target = targetOf(reading, second, third);
    const isSure = site.conditions()?.length === 0;
    const decoratorsGiven = ts.isArrayLiteralExpression(reading.values.resolve(first).node)
      ? registry.choices.elements(first).map(({ value }) => value)
      : [first];
    if (target && isSure && decoratorsGiven.every((each) => decorators.apply(each, target))) return;
    // To make a class of a package injectable changes nothing that it is given.
    const isHarmless = /^(\w+\.)?injectable\(\)$/.test(first.node.getText());
    if (isHarmless)
      decorators.hasUnknownTargets ||=
        !second || reading.codebase.packageOf(reading.codebase.declarationOf(second.node)) === undefined;
    reading.unread(node, why, isHarmless ? [] : "anything");
  }

  private load(site: Site): Choice[] {
    return this.registry.choices.spread(argumentsOf(site)).flatMap(({ value, when }) => {
      const module = this.reading.values.resolve(value);
      if (this.modules.has(module.node) && this.bodyOf(module).length > 0) {
        this.registry.loadedBy.set(module.node, site);
        return this.bodyOf(module).map((body) => ({ value: body, when }));
      }
      if (ts.isCallExpression(module.node) && lastName(module.node.expression) === "buildProviderModule") return [];
      this.loadsUnknown = true;
      this.reading.unread(value.node, `The module ${excerpt(value.node)} cannot be read.`, "anything");
      return [];
    });
  }

  private unload(site: Site): void {
    const { reading, registry } = this;
    const bodies = registry.choices
      .spread(argumentsOf(site))
      .map(({ value }) => this.bodyOf(reading.values.resolve(value))[0]?.node);
    const changes = registry.changes.filter(({ node }) => bodies.some((body) => body && isInside(node, body)));
    const isPlain = bodies.every(
      (body) =>
        body && descendants(body, ts.isCallExpression).some((call) => changes.some(({ node }) => node === call)),
    );
    reading.unread(
      site.node,
      `${excerpt(site.node)} is not read.`,
      isPlain ? changes.map(({ token }) => token) : "anything",
    );
  }

  /** `@injectFromBase` looks at the base at once. That is sure to happen in a file that a binding takes a class from. */
  private checkBases(): void {
    const { reading, registry } = this;
    const loaded = new Set(registry.changes.map(({ added }) => added?.recipe.class?.getSourceFile()));
    for (const heir of reading.codebase.classes.filter((each) => loaded.has(each.getSourceFile()))) {
      const base = this.decorators.named(heir, /^injectFrom(Base|Hierarchy)$/) && lineageOf(reading, heir)[1];
      if (base)
        registry.checked.push({
          token: classToken(base),
          recipe: this.bindings.ofClass(base, base, undefined),
          node: base,
          when: [],
        });
    }
  }

  private bodyOf(module: Value): Value[] {
    return argumentsOf(module).flatMap((each) => this.reading.values.functionOf(each) ?? []);
  }

  /** Those of other packages, of which binding-decorators also bind the class. */
  private readProvideDecorators(declaration: TS.ClassDeclaration): void {
    for (const { node, name, given, package: home } of decorationsOf(this.reading, declaration)) {
      // The class decorators of Inversify's companions, such as `@controller`, apply `@injectable()` themselves.
      if (home?.includes("inversify") && !packages.test(home)) this.decorators.assume("injectable", declaration, node);
      if (!home?.endsWith("binding-decorators")) continue;
      const written = this.reading.values.resolve(at(node.expression));
      const chain = new Map<string, readonly Value[]>([["to", [at(declaration)]]]);
      let call = written.node;
      for (
        ;
        ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression);
        call = call.expression.expression
      )
        chain.set(call.expression.name.text, argumentsOf(at(call, written)));
      if (!ts.isCallExpression(call)) continue;
      const [token = at(declaration)] = argumentsOf(at(call, written));
      const configure = name === "provide" && given[1] && this.reading.values.functionOf(given[1]);
      for (const each of configure ? descendants(configure.node, ts.isCallExpression) : [])
        chain.set(lastName(each.expression) ?? "", argumentsOf(at(each)));
      chain.delete("done");
      this.bindings.add(node, token, chain);
    }
  }
}
