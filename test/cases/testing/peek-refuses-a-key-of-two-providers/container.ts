import { container, singleton } from "di-gen";

export interface Queue {
  readonly name: string;
}
export class Fast implements Queue {
  name = "fast";
}
export class Slow implements Queue {
  name = "slow";
}
export class Chat {
  constructor(readonly queue: Queue) {}
}
export class Reports {
  constructor(readonly queue: Queue) {}
}

export const App = container<{ chat: Chat; reports: Reports }>(
  singleton(Chat).with({ queue: singleton(Fast) }),
  singleton(Reports).with({ queue: singleton(Slow) }),
);
export const Test = App.testing();
