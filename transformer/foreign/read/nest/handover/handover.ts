// Which of a Nest app's classes di-gen builds from now on, and what each of them still gets from Nest.
import type * as TS from "typescript";
import { groupBy } from "../../../../group-by.js";
import { ts } from "../../../../project/compiler.js";
import { camelCase, type Code } from "../../code.js";
import type { HandOver, Handover, WrittenToken } from "../../handover.js";
import type { Note, OldNeed, OldProvider, OldType } from "../../old-graph.js";
import { classProvider } from "../../source/classes.js";
import { isSource, nameOfClass, placeOf } from "../../source/codebase.js";
import type { Reading } from "../../source/reading.js";
import { type Container, readContainer } from "../container.js";
import type { Binding, ClassValue, Dependency, NestToken } from "../model.js";
import { type Listing, Listings } from "./listings.js";
import { NamesInUse } from "./names-in-use.js";
import { SpareDecorators } from "./spare-decorators.js";
import { reasonsToStay } from "./staying.js";
import { writtenToken } from "./written-tokens.js";

/** What a parameter asks Nest for. */
interface Asked {
  readonly dependency: Dependency;
  readonly written: WrittenToken;
}

/** A class that can move. It is one provider of the spec, however many modules list it. */
interface Movable {
  readonly declaration: TS.ClassDeclaration;
  readonly bindings: readonly Binding[];
  readonly listings: readonly Listing[];
  readonly provider: OldProvider;
  /** Unset for a parameter that stays empty. */
  readonly asked: readonly (Asked | undefined)[];
}

export function handOverNest(reading: Reading, wanted: string | undefined): HandOver {
  const handing = new Handing(reading, readContainer(reading, wanted)!);
  return (refused) => handing.without(refused);
}

class Handing {
  private readonly names: NamesInUse;
  private readonly movable: Movable[] = [];
  private readonly staying: Note[] = [];
  /** The bindings whose entry can be changed. */
  private readonly listed = new Set<Binding>();

  constructor(
    private readonly reading: Reading,
    private readonly container: Container,
  ) {
    this.names = new NamesInUse(reading.codebase);
    const listings = new Listings(container.context.source, this.names);
    const reasons = reasonsToStay(container);
    const classOf = ({ recipe }: Binding) => (recipe.kind === "class" ? recipe.value.node : undefined);
    for (const [node, bindings] of groupBy(container.bindings, classOf)) {
      if (!node || !isSource(node) || !bindings.some(isOwnEntry)) continue;
      const reason = bindings.map((each) => reasons.get(each)).find(Boolean);
      const read = reason ?? container.context.source.doubting([], () => this.read(node, bindings, listings));
      if (typeof read === "string") this.staying.push(stayingNote(node, read));
      else this.movable.push(read);
    }
  }

  without(refused: ReadonlyMap<Code, string>): Handover {
    const reasonFor = ({ provider: { source } }: Movable) => ("code" in source ? refused.get(source.code) : undefined);
    const moving = this.movable.filter((each) => reasonFor(each) === undefined);
    const { providers, tokens } = this.linked(moving);
    const listings = moving.flatMap((each) => each.listings);
    const mentions = new Set(listings.map(({ mention }) => mention));
    const decorators = new SpareDecorators(this.container.context, this.names, mentions);
    const spare = this.container.context.source.doubting([], () =>
      moving.map((each) => decorators.of(each.declaration)),
    );
    const isListed = (binding: Binding) => this.listed.has(binding);
    return {
      graph: { providers, roots: [], hooks: [], buildsUnregistered: false, notes: [], unread: [] },
      tokens,
      listings: new Map(moving.flatMap((each) => each.listings.map(({ mention }) => [mention, each.provider]))),
      modules: [...new Set(listings.flatMap(({ modules }) => modules))],
      spare: spare.flatMap((each) => (Array.isArray(each) ? each : [])),
      decorated: spare.flatMap((each) => (Array.isArray(each) ? [] : [each])),
      staying: [
        ...this.staying,
        ...this.movable.flatMap((each) =>
          moving.includes(each) ? [] : stayingNote(each.declaration, reasonFor(each)!),
        ),
      ],
      count: {
        moved: moving.flatMap(({ bindings }) => bindings.filter(isListed)).length,
        all: this.container.bindings.filter(isOwnEntry).length,
      },
    };
  }

  /** Gives the reason if the class has to stay. */
  private read(declaration: TS.ClassLikeDeclaration, bindings: Binding[], all: Listings): Movable | string {
    const { reading, container } = this;
    const [first] = bindings as [Binding];
    if (!ts.isClassDeclaration(declaration) || !reading.declared(declaration)) return "it is not exported";
    if (declaration.typeParameters) return "it is generic";
    if (bindings.some(({ lifetime }) => lifetime !== first.lifetime)) return "modules list it with different scopes";
    const provider = classProvider(reading, declaration, declaration.name ?? declaration, {
      ofParameter: () => undefined,
    });
    if (provider.source.kind === "input") return provider.source.reason;
    // Nest goes on setting the properties.
    const dependencies = first.dependencies.filter(({ position }) => typeof position === "number");
    const isBeyond = ({ position }: Dependency) => (position as number) >= provider.needs.length;
    if (
      provider.source.kind !== "class" ||
      first.hidesDependencies ||
      dependencies.some(isBeyond) ||
      hasRest(declaration)
    )
      return "its constructor does not say what it takes";

    const { value } = first.recipe as { value: ClassValue };
    const asked: (Asked | undefined)[] = [];
    for (const [index, need] of provider.needs.entries()) {
      const dependency = dependencies.find(({ position }) => position === index);
      const isEmpty = !dependency || (dependency.isOptional && this.getsNothing(dependency, bindings));
      const written = isEmpty ? undefined : writtenToken(container.context, value, dependency);
      if (isEmpty ? !need.optional && !need.type?.orEmpty.includes("undefined") : !written || dependency.loss)
        return dependency?.token && !dependency.loss && !isEmpty
          ? `no other file can name the token of its ${need.name}`
          : `the token of its ${need.name} is not read`;
      if (!need.type?.code) return `no other file can name the type of its ${need.name}`;
      asked.push(written && { dependency: dependency!, written });
    }
    const listings = bindings.flatMap((binding) => {
      const own = all.of(binding, declaration);
      if (own.length > 0) this.listed.add(binding);
      return own;
    });
    if (listings.length === 0)
      return "its entry cannot be changed safely: it is computed, inherited, outside this project, or in a list that has other uses";
    Object.assign(provider, { lifetime: first.lifetime, module: first.module.name, resolvable: true });
    // Nest never called a disposer.
    if (hasDisposer(reading, declaration)) provider.release = ["false"];
    return { declaration, bindings, listings, provider, asked };
  }

  /** Whether it asks for a type such as `String` or `Object`, which is what the compiler records where it knows no class. */
  private getsNothing(dependency: Dependency, bindings: readonly Binding[]): boolean {
    const isGiven = (each: Binding) => this.container.answers.get(each)?.get(dependency)?.bindings.length;
    return !!dependency.token?.key.startsWith("global ") && !bindings.some(isGiven);
  }

  /** A need gets a class that moves if Nest always gave it that, by the one token that the class is asked for by. */
  private linked(moving: readonly Movable[]): { providers: OldProvider[]; tokens: Map<OldProvider, WrittenToken> } {
    const { reading, container } = this;
    const copies = new Map(moving.map((each) => [each, { ...each.provider, needs: [] as OldNeed[] }]));
    const byBinding = new Map(moving.flatMap((each) => each.bindings.map((binding) => [binding, copies.get(each)!])));
    const tokens = new Map<OldProvider, WrittenToken>();
    const askedBy = new Map<OldProvider, string>();
    const inputs = new Map<string, OldProvider>();

    const classFor = ({ bindings }: Movable, { dependency, written }: Asked, type: OldType) => {
      const answers = bindings.map((each) => container.answers.get(each)!.get(dependency)!);
      const given = new Set(answers.flatMap((answer) => answer.bindings.map((each) => byBinding.get(each))));
      const [only] = given;
      const isSure = answers.every(({ bindings, rivals }) => bindings.length > 0 && !rivals?.length);
      if (!only || given.size > 1 || !isSure || dependency.isOptional || !reading.types.fits(only.type!, type))
        return undefined;
      const { key, class: declared } = dependency.token!;
      if ((askedBy.get(only) ?? key) !== key) return undefined;
      askedBy.set(only, key);
      if (!declared || reading.types.ofClass(declared).id !== only.type!.id) tokens.set(only, written);
      return only;
    };
    const parameters = moving.flatMap(({ provider, asked }) =>
      provider.needs.map(({ name }, index) => ({ name, token: asked[index]?.dependency.token })),
    );
    // An input would draw every parameter of its name, and each would then need a binding.
    const nameFor = ({ label, key, home }: NestToken) => {
      const plain = camelCase(label.replace(/^I(?=[A-Z][a-z])/, ""));
      const isTaken = parameters.some(({ name, token }) => name === plain && token?.key !== key);
      return isTaken ? camelCase(`${home?.replace(/^@nestjs\//, "") ?? "nest"} ${plain}`) : plain;
    };
    const inputFor = ({ dependency: { token, isOptional, node }, written }: Asked, type: OldType) => {
      const key = JSON.stringify([token!.key, type.id, isOptional && type.orEmpty]);
      if (!inputs.has(key)) {
        const provided = { ...type, orEmpty: isOptional ? type.orEmpty : "" };
        if (reading.types.isVague(type) && !type.element) provided.code = ["unknown"];
        const input = reading.input(token!.label, node, "", provided);
        inputs.set(key, { ...input, name: nameFor(token!) });
        tokens.set(inputs.get(key)!, written);
      }
      return inputs.get(key)!;
    };
    for (const [each, copy] of copies) {
      for (const [index, need] of each.provider.needs.entries()) {
        const asked = each.asked[index];
        const given = asked && (classFor(each, asked, need.type!) ?? inputFor(asked, need.type!));
        copy.needs.push({ ...need, providers: given ? [given] : [] });
      }
    }
    return { providers: [...inputs.values(), ...copies.values()], tokens };
  }
}

/** Whether it is one of the `providers` that the app's own modules list. */
function isOwnEntry({ role, module, recipe }: Binding): boolean {
  return (role === "provider" || role === "global enhancer") && !module.package && recipe.kind !== "external";
}

function stayingNote(node: TS.ClassLikeDeclaration, reason: string): Note {
  const name = ts.isClassDeclaration(node) ? nameOfClass(node) : (node.name?.text ?? "This class");
  return { place: placeOf(node.name ?? node), text: `${name}, because ${reason}.` };
}

function hasRest({ members }: TS.ClassDeclaration): boolean {
  return members
    .filter(ts.isConstructorDeclaration)
    .some(({ parameters }) => parameters.some((each) => each.dotDotDotToken));
}

function hasDisposer({ codebase: { checker } }: Reading, declaration: TS.ClassDeclaration): boolean {
  const members = checker.getTypeAtLocation(declaration).getProperties();
  return members.some(({ escapedName }) => /^(dispose|__@(asyncDispose|dispose)@\d+)$/.test(escapedName as string));
}
