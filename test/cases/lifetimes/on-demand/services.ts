export const log: string[] = [];
export abstract class Noted {
  constructor() { log.push(new.target.name); }
}
export class Disk extends Noted { dispose() { log.push("-Disk"); } }
export class Index extends Noted { constructor(readonly disk: Disk) { super(); } dispose() { log.push("-Index"); } }
export class Keys extends Noted {}
export class Vault extends Noted {}
export const unlock = async (_keys: Keys) => new Vault();
export class Motd extends Noted {}
export class Timer extends Noted { start() { log.push("Timer started"); } }
export class Clock extends Noted { constructor(readonly timer: Timer) { super(); } }
export interface Plugin { readonly isPlugin: true }
export class Git extends Noted implements Plugin { readonly isPlugin = true; }
export class Flaky extends Noted {
  constructor() {
    super();
    if (log.length === 1) throw new Error("first time");
  }
}
export class Command { constructor(readonly index: Index) {} }
