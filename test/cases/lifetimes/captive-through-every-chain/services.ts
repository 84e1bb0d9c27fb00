export interface Caller {
  readonly id: string;
}
export type CurrentUser = Caller;
export interface Rule {
  check(): void;
}
export interface Store {
  read(): void;
}
export class Work {}
export class Stamp {
  constructor(readonly caller: Caller) {}
}
export class Helper {
  constructor(readonly stamp: Stamp) {}
}
export class WorkRule implements Rule {
  check() {}
}
export class DiskStore implements Store {
  read() {}
}
export class AuditedStore implements Store {
  constructor(
    readonly inner: Store,
    readonly work: Work,
  ) {}
  read() {}
}
export class Secret {
  constructor(readonly work: Work) {}
}
export class Vault {
  constructor(readonly secret: Secret) {}
}
export class Line {
  constructor(
    readonly text: string,
    readonly work: Work,
  ) {}
}

export class ByAlias {
  constructor(readonly user: CurrentUser) {}
}
export class ByTransient {
  constructor(readonly helper: Helper) {}
}
export class ByThunk {
  constructor(readonly work: () => Promise<Work>) {}
}
export class ByCollection {
  constructor(readonly rules: Rule[]) {}
}
export class ByGroup {
  constructor(readonly vault: Vault) {}
}
export class ByFactory {
  constructor(readonly line: (text: string) => Line) {}
}
export class Cart {
  constructor(readonly caller: Caller) {}
}
