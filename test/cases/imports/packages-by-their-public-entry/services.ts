export class Table<T> {
  rows: T[] = [];
}
