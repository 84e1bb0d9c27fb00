import { createApp, createLazy, createUndoing } from "./container.gen.js";

const app = await createApp();
const made = {
  "an async singleton at start": createApp(),
  "a scope that uses it": app.createReadScope(),
  "a scope with an async provider": app.createWriteScope(),
  "a scope with an async disposer": app.createStreamScope(),
  "an async singleton behind a thunk": createLazy(),
  "an async disposer, should the start fail": createUndoing(),
};
for (const [what, result] of Object.entries(made)) {
  console.log(
    `${what}: promise ${result instanceof Promise}, Symbol.dispose ${Symbol.dispose in (await result)}`,
  );
}
console.log((await app.createWriteScope()).transaction);
