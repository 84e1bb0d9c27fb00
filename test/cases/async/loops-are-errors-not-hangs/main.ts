import { createHelper, createOpener, createThunk } from "./container.gen.js";

for (const create of [createThunk, createHelper, createOpener])
  await create().catch((error) => console.log(String(error)));
