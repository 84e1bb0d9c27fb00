const sleep = (delay: number) => new Promise((wake) => setTimeout(wake, delay));
export class Slow {}
export class Report {}
export async function makeSlow(): Promise<Slow> {
  await sleep(5);
  return new Slow();
}
export class Reader {
  readonly slow: Slow;
  constructor(slow: () => Slow) {
    this.slow = slow();
  }
}
export async function report(reader: () => Promise<Reader>): Promise<Report> {
  console.log("a sync thunk behind an async one:", await reader());
  return new Report();
}

export class Main {}
export class Extra {}
export let gaveUp: () => void;
export const hasGivenUp = new Promise<void>((resolve) => (gaveUp = resolve));
export async function makeMain(extra: () => Promise<Extra>): Promise<Main> {
  await extra().catch(() => gaveUp());
  await sleep(5);
  return new Main();
}
let runs = 0;
export async function makeExtra(main: () => Promise<Main>): Promise<Extra> {
  if (++runs === 1) throw new Error("not yet");
  await main();
  return new Extra();
}
