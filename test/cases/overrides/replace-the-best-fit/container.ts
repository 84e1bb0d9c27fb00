import { container, group, onStart, singleton } from "di-gen";
import { Archive, BusyPager, Cleanup, IdlePoller, NetPoller, type Pager, Phone, QuietPager, type Task } from "./services.js";
import { type Alarm, MutedSiren } from "./siren.js";

const Tasks = group(singleton(Cleanup), onStart((task: Task) => task.run()));
const Base = container<{ pager: Pager }>(singleton(Phone), Tasks, singleton(Archive).eager());
// Phone is both of its types, so the other task stays.
export const Busy = Base.override(singleton(BusyPager));
// Nothing asks for a Closable, so Archive stays. Phone is still a Task, but only a hook would keep it.
export const Quiet = Base.override(singleton(QuietPager));
// The better fit may be a class that is auto-wired.
export const Muted = container<{ alarm: Alarm }>(Tasks).override(singleton(MutedSiren));
// An override that nothing could use is meant for the eager provider of its type.
export const Idle = container<object>(singleton(NetPoller).eager()).override(singleton(IdlePoller));
