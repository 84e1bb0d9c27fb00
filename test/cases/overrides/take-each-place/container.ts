import { container, group, singleton, value } from "di-gen";
import { closed, type Note, type Order, Orders, Queue, Refunds, SpyQueue, SpyTable, Table, type User } from "./services.js";

const Selling = group(singleton(Orders, Queue), value("orders").named("topic")).exposing<[Orders]>();
const Refunding = group(
  singleton(Refunds),
  singleton(Queue).with({ topic: value("refunds"), limit: value(5) }).disposeWith((queue) => void closed.push(queue.topic)),
).exposing<[Refunds]>();
const Apart = container<{ orders: Orders; refunds: Refunds }>(Selling, Refunding);
export const Spied = Apart.override(singleton(SpyQueue));
export const Limited = Apart.override(singleton(SpyQueue).with({ limit: value(9) }).disposeWith(false));

// One instance that two levels share stays one.
const Queues = group(singleton(Queue).with({ topic: value("all") }));
export const Shared = container<{ orders: Orders; refunds: Refunds }>(
  group(Queues, singleton(Orders)).exposing<[Orders]>(),
  group(Queues, singleton(Refunds)).exposing<[Refunds]>(),
).override(singleton(SpyQueue));

export const Generic = container<{ users: Table<User>; orders: Table<Order>[]; notes: Table<Note> }>(
  singleton(Table<User>).with({ table: value("users") }),
  singleton(Table<Order>).with({ table: value("orders") }),
).override(singleton(SpyTable));
