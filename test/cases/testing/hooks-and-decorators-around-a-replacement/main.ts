import * as made from "./container.gen.js";

const fake = { id: "fake" };
made.createUnneeded({}, { Disk: fake as never });
made.createHooked({}, { Store: fake });
made.createEagerTest({}, { main: fake as never });
made.createEagerOverride();
console.log("nothing so far");
console.log(made.createAlsoAsItself({}, { Disk: fake as never }).store.id);
made.createHandedOn({}, { main: fake as never });
