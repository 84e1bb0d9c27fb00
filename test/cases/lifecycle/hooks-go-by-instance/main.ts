import { createBehindThunk, createHandedOn, createOtherType, createTransients, createTwoGroups } from "./container.gen.js";
import { log } from "./services.js";

const behindThunk = [true, false].map((on) => () => createBehindThunk({ on }));
for (const create of [createTwoGroups, createOtherType, createTransients, createHandedOn, ...behindThunk]) {
  create();
  console.log(log.splice(0).sort());
}
