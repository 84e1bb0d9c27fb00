export class Shard {
  constructor(readonly id: string) {}
  dispose() {
    console.log(`  released ${this.id}`);
  }
}
export interface Lease {
  readonly id: string;
  dispose(): void;
}
export interface Replica extends Lease {}
export interface Settings {
  regions: Record<string, { shards: Shard[] }>;
}
export interface Kit {
  spare: Shard;
  pair: readonly [Shard, string];
}
export class Registry {
  readonly main = new Shard("a member of a singleton");
}
export class Router {
  constructor(private readonly tenants: Map<string, Shard>) {}
  route(tenant: string) {
    return this.tenants.get(tenant)!;
  }
}
export class Pool {
  readonly all = [new Shard("a pool's connection")];
  acquire() {
    return this.all[0]!;
  }
}

export const standby = new Set([new Shard("an element of a value")]);
export const connectAll = (): Shard[] => [new Shard("an element of a singleton")];

export const fromSpread = (all: Replica[]): Lease => all[0]!;
export const fromSet = (standby: Set<Shard>): Lease => [...standby][0]!;
export const fromMap = (router: Router): Lease => router.route("late");
export const fromNested = async (settings: Settings): Promise<Lease> => settings.regions["eu"]!.shards[0]!;
export const fromSpreadMember = (spare: Shard): Lease => spare;
export const fromTuple = (pair: readonly [Shard, string]): Lease => pair[0];
export const fromMember = (main: Registry["main"]): Lease => main;
export const fromSingleton = (connected: () => Shard[]): Lease => connected()[0]!;

export const fresh = (standby: Set<Shard>): Lease => new Shard(`a new one beside ${standby.size}`);
export const fromPool = (pool: Pool): Lease => pool.acquire();
export const taken = (idle: Shard[]): Lease => idle.pop()!;
export async function registered(open: Set<Shard>): Promise<Lease> {
  const shard = new Shard(`registered as ${open.size + 1}`);
  open.add(shard);
  await undefined;
  return shard;
}
