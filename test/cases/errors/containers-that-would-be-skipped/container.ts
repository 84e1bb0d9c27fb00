import { container } from "di-gen";
import { Db } from "./services.js";

const App = container<{ db: Db }>();
export default container<{ db: Db }>();
export const Untyped = container();
export const Wrong = container<Db>();
