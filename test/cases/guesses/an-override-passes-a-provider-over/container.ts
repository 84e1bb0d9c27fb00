import { container, group, onStart, singleton } from "di-gen";
import { FakePager, IdlePoller, NetPoller, type Pager, Patrol, Phone, Radio, type Task } from "./services.js";

const Patrols = group(singleton(Patrol, Radio)).exposing<[Patrol]>();
const Base = container<{ pager: Pager; patrol: Patrol }>(singleton(Phone), Patrols, onStart((task: Task) => task.run()));
export const Paged = Base.override(singleton(FakePager));

const Polling = container<object>(singleton(NetPoller).eager());
export const Idle = Polling.override(singleton(IdlePoller).eager());
