export { Fake as Again } from "./mailer.test.js";
import { Smtp } from "./services.js";
export class Spy extends Smtp {}
