import { Smtp } from "../services.js";
export class Stub extends Smtp {}
