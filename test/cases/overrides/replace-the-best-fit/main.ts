import { createBusy, createIdle, createMuted, createQuiet } from "./container.gen.js";
import { log } from "./services.js";

console.log(createBusy().pager.id, log.splice(0).sort());
console.log(createQuiet().pager.id, log.splice(0).sort());
console.log(createMuted().alarm.id, log.splice(0).sort());
createIdle();
console.log(log);
