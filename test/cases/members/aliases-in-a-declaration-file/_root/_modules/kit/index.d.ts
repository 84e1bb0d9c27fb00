export interface Config {
  db: { url: string; pool: { size: number } };
  PORT: number;
}
export type DbConfig = Config["db"];
export type Section<Key extends keyof Config> = Config[Key];
export type PoolOf<Whole extends Config> = Whole["db"]["pool"];
export declare class Store {
  readonly got: unknown[];
  constructor(db: DbConfig, listenOn: Section<"PORT">, connections: PoolOf<Config>);
}

export interface Schema<T> {
  readonly shape: T;
}
export type Infer<S extends Schema<unknown>> = S["shape"];
export declare function schemaOf<T>(): Schema<T>;
