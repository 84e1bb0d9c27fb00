import { createApp } from "./container.gen.js";

const { users, rules, parts } = createApp();
console.log(users.find(), rules, parts);
