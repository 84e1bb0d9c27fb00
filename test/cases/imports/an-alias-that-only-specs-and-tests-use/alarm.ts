import type { Clock } from "~app/clock.js";

export class Alarm {
  constructor(readonly clock: Clock) {}
}
