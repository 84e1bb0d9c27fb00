export interface Db {
  name: string;
  dispose(): void;
}
export async function connect(): Promise<Db> {
  return { name: "db", dispose: () => console.log("db closed") };
}
export async function* cached(inner: Db): AsyncGenerator<Db> {
  yield { ...inner, name: `cached ${inner.name}` };
  console.log("cache flushed");
}
export function checked(inner: Db): Db {
  return inner;
}
