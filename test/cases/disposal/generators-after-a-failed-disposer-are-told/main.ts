import { within } from "di-gen";
import { createAsync, createSync } from "./container.gen.js";

const failed = () => console.log("failed");

console.log("A scope that closes by itself leaves its container alone");
const app = createAsync();
await within(app.createJobScope(), () => {}).catch(failed);
await app.dispose();

console.log("A container that closes the scope hears of it");
const second = createAsync();
await second.createJobScope();
await second.dispose().catch(failed);

console.log("What is released before the failure does not");
const sync = createSync();
void sync.createJobScope().cursor;
try {
  sync.dispose();
} catch {
  failed();
}
