import { container, decorate, exact, singleton } from "di-gen";
import { cached, Caching, Disk, Forwarding, logged, proxied, type Store } from "./services.js";

export const Proxied = container<{ store: Store }>(singleton(Disk), decorate(proxied));
export const Forwarded = container<{ store: Store }>(singleton(Disk), decorate(Forwarding));
export const Sound = container<{ store: Store }>(
  exact(2),
  singleton(Disk),
  decorate(logged),
  decorate(Caching),
  decorate(cached),
  decorate(proxied).disposeWith(false),
);
