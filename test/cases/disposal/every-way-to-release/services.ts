const say = (words: string) => console.log(words);
export class All {
  async [Symbol.asyncDispose]() {
    say("Symbol.asyncDispose comes first");
  }
  [Symbol.dispose]() {
    say("wrong");
  }
  dispose() {
    say("wrong");
  }
}
export class Two {
  [Symbol.dispose]() {
    say("then Symbol.dispose");
  }
  dispose() {
    say("wrong");
  }
}
export class Slow {
  async dispose() {
    await new Promise((wake) => setTimeout(wake, 2));
    say("then dispose(), awaited");
  }
}
export class Pool {
  async end() {
    say("disposeWith");
  }
  dispose() {
    say("wrong");
  }
}
class Untouched {
  dispose() {
    say("wrong");
  }
}
export class Kept extends Untouched {}
export class Given extends Untouched {}
export class Passed extends Untouched {}
export class Yielded extends Untouched {}
export class Stream {}
export interface Hidden {
  readonly hidden?: true;
}
export const hide = (): Hidden => new Untouched() as Hidden;
export function* open() {
  yield new Yielded();
  say("after a yield");
}
export async function* stream() {
  try {
    yield new Stream();
  } finally {
    say("after an async yield");
  }
}
