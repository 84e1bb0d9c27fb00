import { container, singleton } from "di-gen";
import type { Alarm } from "~app/alarm.js";
import { Alarms } from "~app/alarms.js";
import { Clock } from "~app/clock.js";

export const App = container<{ alarm: Alarm }>(singleton(Clock), Alarms);
