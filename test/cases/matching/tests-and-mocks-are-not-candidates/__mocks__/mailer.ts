import { Smtp } from "../services.js";
export class Mock extends Smtp {}
