export interface Command<R> {
  result?: R;
}
export class Ask implements Command<number> {
  result = 42;
}
export interface Sender<C> {
  sent?: C;
}
export class Slot<T> {
  value?: T;
}
export class Bus<C extends Command<R>, R> implements Sender<C> {
  sent?: C;
  constructor(readonly slot: Slot<R>) {}
}
export class Cache<V = string, K = V> {
  constructor(readonly keys: Slot<K>) {}
}
export interface Queue<T> {
  items: T[];
  ids: Slot<T extends { result: infer R } ? R : never>;
}
export async function openQueue<T>(ids: Queue<T>["ids"]): Promise<Queue<T>> {
  return { items: [], ids };
}
export type Finder<T> = (id: string) => T[];
