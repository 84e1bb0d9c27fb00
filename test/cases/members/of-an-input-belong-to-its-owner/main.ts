import { createApp } from "./container.gen.js";

const app = createApp({ hardware: { disk: { id: "ssd" } } });
const [one, two] = [app.createJobScope().disks, app.createJobScope().disks];
console.log(one.length, one[0] === two[0]);
