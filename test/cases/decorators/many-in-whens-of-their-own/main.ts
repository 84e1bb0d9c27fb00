import { createFresh, createShared, createTest } from "./container.gen.js";
import { log } from "./services.js";

for (const on of ["", "b", "asc"]) {
  for (const create of [createShared, createFresh, createTest]) {
    const app = await create({ on });
    await app.dispose();
    console.log(app.user.step.id, "step" in app && app.step === app.user.step, log.splice(0).join());
  }
}
