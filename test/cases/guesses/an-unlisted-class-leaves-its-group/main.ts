import { createApp, createListed } from "./container.gen.js";

for (const { reports } of [createApp(), createListed()]) console.log(reports.totals.sums.db.url, reports.totals.region);
