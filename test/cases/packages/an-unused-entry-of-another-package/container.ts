import { container, singleton } from "di-gen";
import { type Mail, Platform } from "../lib/index.js";

export class Own {}
export const App = container<{ mail: Mail }>(Platform, singleton(Own));
