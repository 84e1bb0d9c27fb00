import { createApp } from "./container.gen.js";
import { shared } from "./container.js";

const app = createApp({ kit: { spare: shared } });
console.log(app.createJobScope().store.constructor.name);
app.dispose();
