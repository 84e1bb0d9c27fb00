import { group, singleton } from "di-gen";
import { Alarm } from "~app/alarm.js";

export const Alarms = group(singleton(Alarm));
