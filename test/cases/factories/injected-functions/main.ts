import { createApp } from "./container.gen.js";

const { cli } = createApp();
console.log(cli.greet("ada"), "/", cli.greet("bob"), "/", cli.anyName("eve", true), "/", await cli.load(7));
