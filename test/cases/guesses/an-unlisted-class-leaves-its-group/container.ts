import { container, exact, group, singleton, value } from "di-gen";
import { Db, Reports, type Shared, Sums, Totals } from "./services.js";

const Primary = group(singleton(Db).with({ url: value("primary") }), value("eu").named("region"));
const Replica = group(singleton(Db).with({ url: value("replica") }), value("us").named("region"));

const ReadSide = group(singleton(Reports), Replica).exposing<[Reports]>();
export const App = container<{ reports: Reports; shared: Shared; db: Db }>(Primary, ReadSide);

const Whole = group(singleton(Reports, Totals, Sums), Replica).exposing<[Reports]>();
export const Listed = container<{ reports: Reports; shared: Shared }>(exact(2), Primary, Whole);
