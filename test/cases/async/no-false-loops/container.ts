import { container, singleton } from "di-gen";
import * as s from "./services.js";

export const App = container<{ report: s.Report; slow: s.Slow }>(
  singleton(s.report, s.makeSlow),
);
export const Retry = container<{
  main: () => Promise<s.Main>;
  extra: () => Promise<s.Extra>;
}>(singleton(s.makeMain, s.makeExtra));
