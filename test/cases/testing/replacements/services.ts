export const built: string[] = [];
export interface Mailer {
  send(): string;
}
export interface Pool {
  url: string;
}
export async function connect(): Promise<Pool> {
  built.push("pool");
  return { url: "real" };
}
export class Clock {
  constructor() {
    built.push("clock");
  }
}
export class Smtp implements Mailer {
  constructor(
    readonly pool: Pool,
    readonly clock: Clock,
  ) {
    built.push("smtp");
  }
  send() {
    return "smtp";
  }
  dispose() {
    built.push("smtp closed");
  }
}
export class Signup {
  constructor(
    readonly mailer: Mailer,
    readonly clock: Clock,
    readonly port: number,
  ) {}
}
export class Unit {
  kind = "real";
}
export class Orders {
  constructor(
    readonly unit: Unit,
    readonly mailer: Mailer,
  ) {}
}
