export interface Lease {
  readonly id: string;
  dispose(): void;
}
export const lease = (id: string): Lease => ({ id, dispose: () => console.log(`  released ${id}`) });

export interface Store extends Lease {}
export interface Session extends Lease {}
export interface Shard extends Lease {}
export const openStore = (): Store => lease("the real store");
export const openSession = (): Session => lease("the real session");
export const connect = (): Shard[] => [lease("a real shard")];

export const fromStore = (store: Store): Lease => store;
export const fromSession = (session: Session): Lease => session;
export const fromShards = (shards: Shard[]): Lease => shards[0]!;
