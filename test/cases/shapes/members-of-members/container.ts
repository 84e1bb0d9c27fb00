import { container, input } from "di-gen";
import { Inherited, type Settings } from "./services.js";

export const App = container<{
  a: Settings["dbs"]["primary"];
  b: Settings["dbs"]["replica"];
  url: Settings["spare"]["url"];
  inherited: Inherited;
}>(input<Settings>("settings"));
