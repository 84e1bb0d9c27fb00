import { bare, container, input, singleton, transient } from "di-gen";
import { type Api, Draft, Report } from "./parts.js";

export const App = container<{ api: Api; draft: Draft }>(bare(), input<string>("url"), transient(Draft), singleton(Report));
