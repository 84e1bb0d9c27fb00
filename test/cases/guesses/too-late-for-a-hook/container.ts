import { container, exact, group, onStart, transient } from "di-gen";
import { type Behind, Job, type Later, type Now } from "./services.js";

const Jobs = group(transient(Job), onStart((job: Job) => job.start()));

export const InTime = container<{ now: Now }>(exact(2), Jobs);
export const ByThunk = container<{ now: Now; later: Later }>(Jobs);
export const AsRoot = container<{ job: Job }>(Jobs);
export const ByItsHolder = container<{ behind: Behind }>(Jobs);
