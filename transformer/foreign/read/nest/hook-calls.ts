// One start hook and one stop hook that call Nest's lifecycle methods in Nest's own order. A hook for each type cannot
// always do that: di-gen goes by dependencies, and calls all of one instance's hooks before the next one's.
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { claim, type Code, code, joined } from "../code.js";
import type { OldProvider, WrittenHook } from "../old-graph.js";
import type { Reading } from "../source/reading.js";
import type { Release } from "./release.js";

/** When Nest comes to a provider. A module's own class follows all else in the module. */
export interface Turn {
  readonly module: number;
  readonly isModule: boolean;
  readonly isController: boolean;
}

const phases = {
  start: ["onModuleInit", "onApplicationBootstrap"],
  stop: ["onModuleDestroy", "beforeApplicationShutdown", "onApplicationShutdown"],
} as const;

export class HookCalls {
  private readonly depths = new Map<OldProvider, number>();

  constructor(
    private readonly reading: Reading,
    private readonly release: Release,
    private readonly all: readonly OldProvider[],
    private readonly turnOf: (provider: OldProvider) => Turn,
  ) {}

  /** Unset unless a parameter's type is enough to get each of the instances. */
  hooksFor(providers: readonly OldProvider[]): WrittenHook[] | undefined {
    const isSole = ({ type, lifetime, when }: OldProvider) =>
      lifetime === "singleton" &&
      when.length === 0 &&
      this.all.filter((other) => other.type?.id === type!.id || other.type?.inherits.includes(type!.id)).length === 1;
    if (!providers.every(isSole)) return undefined;
    return (["start", "stop"] as const).flatMap((phase) => {
      const having = providers.filter((each) => phases[phase].some((method) => this.signatureOf(each, method)));
      return having.length > 0 ? { phase, code: this.functionFor(phase, having) } : [];
    });
  }

  private functionFor(phase: WrittenHook["phase"], providers: readonly OldProvider[]): Code {
    const names = this.namesOf(providers);
    const batches = phases[phase].flatMap((method) => {
      const having = providers.filter((each) => this.signatureOf(each, method));
      return this.inBatches(having, phase).map((batch) =>
        batch.map((each) => this.callOf(each, names.get(each)!, method)),
      );
    });
    const statements = batches.map((calls) => {
      if (!calls.some(({ waits }) => waits)) return calls.map(({ text }) => `${text};`).join("\n");
      const all = calls.map(({ text }) => text).join(", ");
      return calls.length > 1 ? `await Promise.all([${all}]);` : `await ${all};`;
    });
    const parameters = providers.map(
      (each) => code`${[{ kind: "bound", name: names.get(each)! }]}: ${each.type!.code!}`,
    );
    const list = parameters.length > 3 ? code`\n${joined(parameters, ",\n")},\n` : joined(parameters, ", ");
    return code`${batches.flat().some(({ waits }) => waits) ? "async " : ""}(${list}) => {\n${statements.join("\n")}\n}`;
  }

  /** Nest calls those of one batch without waiting between them. */
  private inBatches(providers: readonly OldProvider[], phase: WrittenHook["phase"]): OldProvider[][] {
    const { stopsInReverse, ordersHooksByDepth } = this.release;
    const direction = phase === "stop" && stopsInReverse ? -1 : 1;
    const placeOf = (provider: OldProvider) => {
      const { module, isModule, isController } = this.turnOf(provider);
      const depth = ordersHooksByDepth ? this.depthOf(provider) : 0;
      return [direction * module, Number(isModule), direction * depth, Number(!isController)];
    };
    const sorted = providers.toSorted((one, other) => {
      const [first, second] = [placeOf(one), placeOf(other)];
      return first.map((value, index) => value - second[index]!).find(Boolean) ?? 0;
    });
    return [...groupBy(sorted, (each) => placeOf(each).slice(0, -1).join()).values()];
  }

  /** Nest does not build a value, which so counts for nothing. */
  private depthOf(provider: OldProvider): number {
    if (!this.depths.has(provider)) {
      this.depths.set(provider, 0);
      const below = provider.needs.flatMap(({ providers }) => providers).map((each) => this.depthOf(each));
      if (provider.source.kind !== "value") this.depths.set(provider, Math.max(0, ...below) + 1);
    }
    return this.depths.get(provider)!;
  }

  private callOf(provider: OldProvider, name: string, method: string): { text: string; waits: boolean } {
    const signature = this.signatureOf(provider, method)!;
    const [parameter] = signature.declaration?.parameters ?? [];
    const insists = parameter && ts.isParameter(parameter) && !parameter.questionToken && !parameter.initializer;
    const waits = !(signature.getReturnType().flags & ts.TypeFlags.VoidLike);
    return { text: `${name}.${method}(${insists ? '"SIGTERM"' : ""})`, waits };
  }

  private signatureOf({ type }: OldProvider, method: string) {
    const { types, codebase } = this.reading;
    const member = types.compilerType(type!).getProperty(method);
    return member && codebase.checker.getTypeOfSymbol(member).getCallSignatures()[0];
  }

  /** A parameter is matched by its name first, so it takes none that another provider may get. */
  private namesOf(providers: readonly OldProvider[]): Map<OldProvider, string> {
    const needs = this.all.flatMap((each) => each.needs);
    const given = new Set<string>();
    return new Map(
      providers.map((provider) => {
        const others = [
          ...this.all.filter((each) => each !== provider),
          ...needs.filter((need) => !need.providers.includes(provider)),
        ];
        const name = claim(provider.name, new Set([...given, ...others.map(({ name }) => name)]));
        given.add(name);
        return [provider, name];
      }),
    );
  }
}
