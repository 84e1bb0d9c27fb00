import { container, group, onStart, singleton, value, when } from "di-gen";
import { Books, Cache, Db, describe, Desk, isPrimary, Loans, log, type Repo, Reports, SpyBooks } from "./services.js";

const Lending = group(when(isPrimary, singleton(Loans)));
const Repos = group(
  singleton(Books).with({ cache: singleton(Cache) }),
  singleton(describe).spread(),
  Lending,
  Lending,
  onStart((repo: Repo) => log.push(`${repo.constructor.name} on ${repo.db.url}`)),
);
// One copy, in two levels.
const Own = Repos.copy();
const Writes = group(singleton(Db).with({ url: value("primary") }), Own, Own, singleton(Desk)).exposing<[Desk]>();
const Reads = group(singleton(Db).with({ url: value("replica") }), Own, singleton(Reports)).exposing<[Reports]>();

export const App = container<{ desk: Desk; reports: Reports }>(Writes, Reads);
export const Spied = App.override(singleton(SpyBooks));
