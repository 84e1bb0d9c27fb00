import { createApp } from "./container.gen.js";

const app = createApp();
const { first, second, unlisted } = app.user;
console.log("one transient per use:", first !== second);
console.log("one per read of a transient root:", app.fresh !== app.fresh);
console.log("one singleton:", first.shared === second.shared && first.shared === app.fresh.shared);
console.log("one unlisted:", unlisted === app.unlisted);
console.log("nothing shared between containers:", createApp().fresh.shared !== first.shared);
