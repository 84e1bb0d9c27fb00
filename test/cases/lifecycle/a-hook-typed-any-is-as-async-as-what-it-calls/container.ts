import { container, onStart, onStop, singleton } from "di-gen";
import { Declared, Hidden, Plain, startOf, type Starts, type Stops } from "./services.js";

export const First = container<object>(
  singleton(Declared, Plain),
  onStart((service: Starts) => service.start()),
  onStop((service: Stops) => service.stop?.()),
);

export const Second = container<object>(
  singleton(Hidden, Plain),
  onStart((service: Starts) => startOf(service)),
);

export const Sync = container<{ plain: Plain }>(
  singleton(Plain),
  onStart((service: Starts) => service.start()),
  onStop((service: Stops) => service.stop?.()),
);
