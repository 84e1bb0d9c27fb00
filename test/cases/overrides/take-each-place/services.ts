export const closed: string[] = [];
export class Queue { constructor(readonly topic: string, readonly limit: number = 1) {} }
export class SpyQueue extends Queue {}
export class Orders { constructor(readonly queue: Queue) {} }
export class Refunds { constructor(readonly queue: Queue) {} }
export class Table<Row> { declare row: Row; constructor(readonly table: string = "any") {} }
export class SpyTable<Row> extends Table<Row> {}
export interface User { user: true }
export interface Order { order: true }
export interface Note { note: true }
