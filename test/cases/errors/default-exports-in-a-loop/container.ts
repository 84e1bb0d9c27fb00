import { container } from "di-gen";
import one from "./one.js";

export class Api {}
export const App = container<{ api: Api }>(one);
