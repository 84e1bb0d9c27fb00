export interface Caller {
  id: string;
}
export class Report {
  constructor(
    readonly title: string,
    readonly caller: Caller,
  ) {}
}
export class Box<T> {
  constructor(readonly content: T) {}
}
export class Unit {}
export class ByDeps {
  constructor(readonly deps: { caller: Caller }) {}
}
export class ByPick {
  constructor(readonly caller: Pick<Caller, "id">) {}
}
export class ByMember {
  constructor(readonly user: Caller["id"]) {}
}
export class ByFactory {
  constructor(readonly make: (title: string) => Report) {}
}
export class ByGeneric {
  constructor(readonly box: Box<Caller>) {}
}
export class ByCollection {
  constructor(readonly units: Unit[]) {}
}
export class ByProperty {
  /** @inject */
  caller!: Caller;
}
export function whoami(caller: Caller) {
  return caller.id;
}
export class ByInject {
  constructor(readonly whoami: () => string) {}
}
