export class Pool {}
export class Cache {}
export function* never(): Generator<Pool> {}
export function* twice(): Generator<Cache> {
  try {
    yield new Cache();
    yield new Cache();
  } finally {
    console.log("its finally block still runs");
  }
}
