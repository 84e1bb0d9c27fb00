// One `container(…)` with all that it lists.
import type * as TS from "typescript";
import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import { limits } from "../../diagnostics/registry.js";
import type { ContainerSpec, Entry } from "../../graph/data/entries.js";
import type { Need } from "../../graph/data/needs.js";
import { tooLarge } from "../../graph/data/too-large.js";
import type { Reader } from "../reader.js";
import { membersInOrder } from "../types/member-order.js";
import { syntaxFault, unresolvedFault } from "../types/unresolved.js";
import {
  allowModifiers,
  type Call,
  type Chain,
  chainOf,
  soleModifier,
  stringArgumentOf,
  typeArgumentOf,
  Unreadable,
  unreadable,
} from "../calls.js";
import { conditionOf } from "./condition.js";
import { idOf } from "./listed-sources.js";
import { listsProviders, providersOf } from "./providers.js";
import { settings } from "./settings.js";

export interface ReadContainer {
  readonly spec: ContainerSpec;
  readonly faults: readonly Diagnostic[];
  /** Whether an entry was dropped, so that what seems missing or ambiguous may not be. */
  readonly isPartial: boolean;
}

class TooLarge extends Error {}

export function readContainer(reader: Reader, name: string, at: TS.Node, chain: Chain): ReadContainer {
  return new ContainerReader(reader).read(name, at, chain);
}

/** An entry by itself, as a library exports it. */
export function readEntry(reader: Reader, expression: TS.Expression): { entries: Entry[]; faults: Diagnostic[] } {
  return new ContainerReader(reader).readAlone(expression);
}

class ContainerReader {
  private readonly faults: Diagnostic[] = [];
  private isPartial = false;
  private providers = 0;
  /** An entry is one value however often it is mentioned. `undefined` marks one that is still being read. */
  private readonly entries = new Map<TS.Node, Entry[] | undefined>();

  constructor(private readonly reader: Reader) {}

  read(name: string, at: TS.Node, chain: Chain): ReadContainer {
    const { compiler } = this.reader.project;
    const empty = { name, place: compiler.placeOf(at), roots: [], entries: [], overrides: [], testing: false };
    const { marker, modifiers } = chain;
    try {
      const [spec = empty] = this.attempt(() => {
        this.enter(chain);
        allowModifiers(compiler, chain, ["override", "testing"]);
        const roots = this.rootsOf(marker, "container<{ server: Server }>()");
        const entries = this.list(marker.node.arguments);
        const overrides = modifiers
          .filter((each) => each.name === "override")
          .map((each) => this.list(each.node.arguments));
        return [{ ...empty, roots, entries, overrides, testing: modifiers.some((each) => each.name === "testing") }];
      });
      return { spec, faults: this.faults, isPartial: this.isPartial };
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      return { spec: empty, faults: [tooLarge(empty)], isPartial: true };
    }
  }

  readAlone(expression: TS.Expression): { entries: Entry[]; faults: Diagnostic[] } {
    try {
      return { entries: this.list([expression]), faults: this.faults };
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      return {
        entries: [],
        faults: [tooLarge({ name: "this entry", place: this.reader.project.compiler.placeOf(expression) })],
      };
    }
  }

  private attempt<T>(read: () => T[]): T[] {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.faults.push(error.diagnostic);
      this.isPartial = true;
      return [];
    }
  }

  /** After a syntax error the tree is the parser's guess, so nothing in that file is read. */
  private enter({ marker, modifiers }: Chain): void {
    const { project, importer } = this.reader;
    for (const { node } of [marker, ...modifiers]) {
      const file = node.getSourceFile();
      importer.around.specFiles.add(file);
      const fault = syntaxFault(project.compiler, file, "DI007");
      if (fault) throw new Unreadable(fault);
    }
  }

  private list(expressions: readonly TS.Expression[]): Entry[] {
    const { compiler } = this.reader.project;
    if (this.providers + expressions.length > limits.providers) throw new TooLarge();
    return expressions.flatMap((expression) =>
      this.attempt(() => {
        const chain = chainOf(compiler, expression);
        const known = this.entries.get(chain.node);
        if (known) return known;
        if (this.entries.has(chain.node))
          throw unreadable(compiler, expression, text`this group includes itself`, text`remove it here`);
        this.entries.set(chain.node, undefined);
        const entries = this.attempt(() => this.entriesOf(chain));
        this.entries.set(chain.node, entries);
        return entries;
      }),
    );
  }

  private entriesOf(chain: Chain): Entry[] {
    const { reader } = this;
    const { compiler } = reader.project;
    const { marker } = chain;
    const place = compiler.placeOf(marker.at);
    this.enter(chain);
    if (listsProviders(marker.name)) {
      if ((this.providers += marker.node.arguments.length) > limits.providers) throw new TooLarge();
      const kind = marker.name === "decorate" ? "decorator" : "provider";
      return providersOf(reader, chain, (fault) => this.faults.push(fault)).map((provider) => ({ kind, provider }));
    }
    switch (marker.name) {
      case "group": {
        const copy = chain.modifiers.findLast((each) => each.name === "copy");
        const rest = { ...chain, modifiers: chain.modifiers.filter((each) => each.name !== "copy") };
        allowModifiers(compiler, chain, ["exposing", "copy"]);
        const exposing = soleModifier(compiler, rest, "exposing", "put all the types in one tuple");
        const name = chain.constants[0]?.name.getText();
        return [
          {
            kind: "group",
            name,
            label: name ?? "the group",
            place,
            entries: this.list(marker.node.arguments),
            exposing: exposing && this.exposedBy(exposing),
            copyId: copy && idOf(reader, copy.node),
          },
        ];
      }
      case "when": {
        const fix = "put all the entries in one; to choose among three, put a second when inside it";
        const otherwise = soleModifier(compiler, chain, "otherwise", fix)?.node.arguments ?? [];
        const condition = conditionOf(reader, marker);
        return [
          {
            kind: "when",
            condition,
            entries: this.list(marker.node.arguments.slice(1)),
            otherwise: this.list(otherwise),
          },
        ];
      }
      case "scope": {
        allowModifiers(compiler, chain, []);
        const example = 'scope<{ orders: Orders }>("request")';
        const name = stringArgumentOf(compiler, marker, example);
        return [
          {
            kind: "scope",
            name,
            place,
            roots: this.rootsOf(marker, example),
            entries: this.list(marker.node.arguments.slice(1)),
          },
        ];
      }
      default: {
        const readSetting = settings.get(marker.name);
        if (readSetting) {
          allowModifiers(compiler, chain, []);
          return [readSetting(reader, marker)];
        }
        const fix = misplaced.get(marker.name) ?? "remove it";
        throw unreadable(compiler, marker.at, text`${marker.name}() is not an entry`, text`${fix}`);
      }
    }
  }

  private rootsOf(call: Call, example: string): Need[] {
    const { reader } = this;
    const { compiler, types } = reader.project;
    const node = typeArgumentOf(compiler, call, example);
    const type = compiler.checker.getTypeFromTypeNode(node);
    if (types.isUnresolved(type)) throw new Unreadable(unresolvedFault(compiler, node, "the roots"));
    const members = membersInOrder(compiler, type, node);
    const isRecord =
      (type.flags & (compiler.ts.TypeFlags.Object | compiler.ts.TypeFlags.NonPrimitive) || type.isIntersection()) &&
      !type.isClass();
    if (
      !isRecord ||
      compiler.checker.getIndexInfosOfType(type).length > 0 ||
      members.some(({ name }) => name.startsWith("__@"))
    ) {
      throw unreadable(
        compiler,
        node,
        text`the roots must be an object type with a named member for each`,
        text`write them as in ${example}`,
      );
    }
    return members.map((member) => {
      const declaration = member.declarations?.[0];
      return reader.needs.ofMember(
        member,
        { at: node },
        !!declaration && compiler.isProjectFile(declaration.getSourceFile()),
      );
    });
  }

  private exposedBy(call: Call): Need[] {
    const { compiler } = this.reader.project;
    const { ts } = compiler;
    const example = ".exposing<[Billing, Invoices]>()";
    const node = typeArgumentOf(compiler, call, example);
    if (!ts.isTupleTypeNode(node))
      throw unreadable(
        compiler,
        node,
        text`the exposed types must be written as a tuple`,
        text`write them as in ${example}`,
      );
    return node.elements.map((element) =>
      this.reader.needs.ofNode("exposed", ts.isNamedTupleMember(element) ? element.type : element),
    );
  }
}

const misplaced = new Map([
  ["container", "share entries between containers with group(…), or derive one with .override(…)"],
  ["discover", "give it a lifetime, as in singleton(discover<T>())"],
  ["absent", "move it into a binding, as in .with({ menu: absent() })"],
  ["consumer", "move it into a binding, as in transient(Log).with({ name: consumer() })"],
  ["use", "move it into a binding, as in .with({ db: use<Db>() })"],
]);
