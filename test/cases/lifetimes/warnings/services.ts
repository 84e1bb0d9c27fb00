export class Counter {}
export class TempFile {
  dispose() {}
}
export class Upload {
  constructor(readonly file: TempFile) {}
}
export class Server {
  constructor(
    readonly counter: Counter,
    readonly upload: () => Upload,
  ) {}
}
export class Handler {
  constructor(
    readonly counter: Counter,
    readonly upload: () => Upload,
  ) {}
}
