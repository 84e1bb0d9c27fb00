import { createApp } from "./container.gen.js";

const { store, form } = createApp({ settings: { db: { url: "db://main", pool: { size: 5 } }, PORT: 80 } });
console.log(store.got, form.limits);
