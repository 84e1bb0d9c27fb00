import { container, onStart, scope, scoped, singleton, value } from "di-gen";

export interface Job { readonly id: string }
export interface Repo { readonly rows: number }
export interface Store { readonly size: number }
export class SqlRepo implements Repo, Job { readonly id = "sql"; readonly rows = 1; }
export class NoRepo implements Repo { readonly rows = 0; }
export const disk: Store = { size: 1 };
export class Memory implements Store, Job { readonly id = "memory"; readonly size = 0; }

export const App = container<object>(
  value(disk),
  onStart((job: Job) => console.log("starts", job.id)),
  scope<{ repo: Repo; stores: Store[] }>("job", scoped(SqlRepo)),
)
  .override(scoped(NoRepo))
  .override(singleton(Memory));
