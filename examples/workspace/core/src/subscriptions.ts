import { randomUUID } from "node:crypto";
import type { Clock } from "@letters/platform";
import type { Subscribers } from "./repositories.js";
import type { AddressRule } from "./rules.js";

export const makeNewToken = () => (): string => randomUUID();
export type NewToken = ReturnType<typeof makeNewToken>;

/** The service gives the objections to the address. If there are none, it has subscribed. */
export const makeSubscribe =
  (subscribers: Subscribers, rules: AddressRule[], newToken: NewToken, now: Clock) => async (address: string) => {
    const objections = rules.flatMap((rule) => rule.objectionTo(address) ?? []);
    if (objections.length === 0) await subscribers.add(address, newToken(), now());
    return objections;
  };
export type Subscribe = ReturnType<typeof makeSubscribe>;

export const makeUnsubscribe = (subscribers: Subscribers) => (token: string) => subscribers.remove(token);
export type Unsubscribe = ReturnType<typeof makeUnsubscribe>;
