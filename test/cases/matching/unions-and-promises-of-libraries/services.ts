export interface Store {
  kind: string;
}
export class Disk implements Store {
  kind = "disk";
  private open = true;
  dispose() {
    console.log("disk closed", this.open);
  }
}
export class Cloud implements Store {
  kind = "cloud";
  async [Symbol.asyncDispose]() {
    console.log("cloud closed");
  }
}
export class Memory implements Store {
  kind = "memory";
  size = 0;
}
export const choose = (kind: string) => (kind === "disk" ? new Disk() : kind === "cloud" ? new Cloud() : new Memory());
export interface Query<T> extends Promise<T> {
  sql?: string;
}
export class Pool {
  constructor(readonly url = "auto-wired") {}
  dispose(): Query<void> {
    return new Promise((resolve) => setTimeout(() => resolve(console.log("pool closed")), 5));
  }
}
export const connect = (): Query<Pool> => Promise.resolve(new Pool("connected"));
export const registry = {
  name: "registry",
  release(pool: Pool) {
    console.log(this.name, "released", pool.url);
  },
};
