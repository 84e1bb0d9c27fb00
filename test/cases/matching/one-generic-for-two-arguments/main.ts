import { createApp, createListedApp } from "./container.gen.js";

for (const { shop } of [createApp(), createListedApp()]) console.log(shop.orders.table, shop.users.table);
