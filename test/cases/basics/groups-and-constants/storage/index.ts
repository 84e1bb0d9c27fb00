import { group, singleton } from "di-gen";
import { Db } from "../services.js";

export default group(singleton(Db));
