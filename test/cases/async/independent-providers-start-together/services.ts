async function slowly<T>(name: string, delay: number, instance: T) {
  console.log(`start ${name}`);
  await new Promise((wake) => setTimeout(wake, delay));
  return instance;
}
export class Pool {}
export class Cache {}
export class Schema {}
export const connect = (): Promise<Pool> => slowly("pool", 5, new Pool());
export const warm = (): Promise<Cache> => slowly("cache", 1, new Cache());
export const migrate = (_pool: Pool): Promise<Schema> =>
  slowly("schema", 1, new Schema());
export class Server {
  constructor(
    readonly pool: Pool,
    readonly cache: Cache,
    readonly schema: Schema,
  ) {}
}
