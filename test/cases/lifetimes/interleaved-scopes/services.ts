export class Work {
  readonly seen: string[] = [];
  constructor(readonly user: string) {}
}
export class Handler {
  constructor(
    readonly work: Work,
    readonly later: () => Work,
  ) {}
  async handle(delay: number) {
    this.work.seen.push(this.work.user);
    await new Promise((wake) => setTimeout(wake, delay));
    this.later().seen.push(this.later().user);
    return this.work.seen.join();
  }
}
