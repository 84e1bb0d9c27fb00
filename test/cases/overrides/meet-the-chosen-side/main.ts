import { createGrouped, createOnce, createRecorded, createSafe } from "./container.gen.js";

for (const on of [true, false]) {
  console.log(createSafe({ live: on }).gateway.id, createRecorded({ recording: on }).createJobScope().gateway.id);
  for (const recording of [true, false]) console.log(" ", createOnce({ live: on, recording }).gateway.id);
}
console.log(createGrouped({ recording: false }).createJobScope().gateway.id);
