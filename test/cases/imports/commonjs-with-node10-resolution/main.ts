import { createApp } from "./container.gen";

const app = createApp();
console.log(app.createJobScope().api.old);
app.dispose();
