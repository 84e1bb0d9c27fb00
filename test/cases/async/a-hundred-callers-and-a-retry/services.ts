export class Index {}
let runs = 0;
export async function load(): Promise<Index> {
  const run = ++runs;
  console.log(`run ${run}`);
  await new Promise((wake) => setTimeout(wake, 1));
  if (run === 1) throw new Error("not yet");
  return new Index();
}
let attempts = 0;
export class Flaky {
  constructor() {
    if (++attempts === 1) throw new Error("once");
  }
}
