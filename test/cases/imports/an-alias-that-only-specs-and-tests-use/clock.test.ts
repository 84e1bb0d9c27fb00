import { Clock } from "~app/clock.js";

console.log(new Clock());
