import { log, type Task } from "./services.js";

export interface Alarm { readonly id: string }
export class Siren implements Alarm, Task { id = "siren"; run() { log.push("siren"); } }
export class MutedSiren implements Alarm, Task { id = "muted"; run() { log.push("muted"); } }
