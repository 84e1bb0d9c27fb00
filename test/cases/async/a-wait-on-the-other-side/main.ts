import { createApp } from "./container.gen.js";

for (const local of [true, false]) console.log(createApp({ local }).desks.map((desk) => desk.newTicket("1").db.id));
