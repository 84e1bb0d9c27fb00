import { createApp } from "./container.gen.js";

const request = createApp().createRequestScope();
console.log(request.reader.all, request.reader.all);
