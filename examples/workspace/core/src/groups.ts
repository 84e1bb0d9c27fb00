import { connect, Platform, traced } from "@letters/platform";
import { consumer, decorate, discover, group, singleton, use } from "di-gen";
import { type DeliverNext, makeDeliverNext, makePublish, type Publish } from "./publishing.js";
import { Reports } from "./reports.js";
import { Issues, Subscribers } from "./repositories.js";
import type { AddressRule } from "./rules.js";
import { makeMigrate, type Migrate } from "./schema.js";
import { makeSubscribe, makeUnsubscribe, type Subscribe, type Unsubscribe } from "./subscriptions.js";

const Repositories = group(singleton(Subscribers, Issues));

const Writes = group(
  singleton(connect).with({ url: use<string>("primaryUrl") }),
  Repositories.copy(),
  singleton(discover<AddressRule>()),
  singleton(makeMigrate, makeSubscribe, makeUnsubscribe, makePublish, makeDeliverNext),
  decorate(traced).with({ name: consumer() }),
).exposing<[Migrate, Subscribe, Unsubscribe, Publish, DeliverNext]>();

const Reads = group(
  singleton(connect).with({ url: use<string>("replicaUrl") }),
  Repositories.copy(),
  singleton(Reports),
).exposing<[Reports]>();

export const Core = group(Platform, Writes, Reads);
