import { createApp, createOneApp } from "./container.gen.js";

for (const { copy } of [createApp(), createOneApp()]) console.log(copy.from.url, copy.to.url);
