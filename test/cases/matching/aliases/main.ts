import { createApp } from "./container.gen.js";

const { a, b, c, d, e, f, g, h, i, j, k } = createApp().user;
console.log(a === b, c.constructor.name, d, e, f(), g(), h(""), i, j, k);
