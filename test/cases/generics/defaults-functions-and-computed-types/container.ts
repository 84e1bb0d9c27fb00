import { container, singleton } from "di-gen";
import { Ask, Slot, Bus, Cache, openQueue, type Sender, type Queue, type Finder } from "./services.js";

export const App = container<{
  sender: Sender<Ask>;
  cache: Cache;
  queue: Queue<Ask>;
  numbers: Slot<number>;
  strings: Slot<string>;
  finder: Finder<Ask>;
}>(
  singleton(Bus, Cache, openQueue, Slot),
  singleton(
    <T>(queue: Queue<T>): Finder<T> =>
      () =>
        queue.items,
  ),
);
