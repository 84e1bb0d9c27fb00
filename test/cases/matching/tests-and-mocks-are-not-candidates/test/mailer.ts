import { Smtp } from "../services.js";
export class Dummy extends Smtp {}
