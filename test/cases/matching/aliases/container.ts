import { container, value } from "di-gen";
import {
  Db,
  Level,
  User,
  type Stage,
  type Colour,
  type Clock,
  type Random,
  type DbFinder,
  type UserId,
} from "./services.js";

export const App = container<{ user: User }>(
  value<Colour>("dev"),
  value<Stage>("prod"),
  value<Random>(() => 4),
  value<Clock>(() => 12),
  value<DbFinder>(() => new Db()),
  value("u1" as UserId),
  value(Level.High),
);
