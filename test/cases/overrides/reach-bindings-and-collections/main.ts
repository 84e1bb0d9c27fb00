import { createBound, createJoined, createNamed, createUnnamed } from "./container.gen.js";

for (const green of [true, false]) {
  const { desk, studio, lobby, scanner } = createBound({ green });
  console.log([desk, studio, lobby, scanner].map(({ printer }) => printer.id).join());
}
for (const { upstairs, all } of [createNamed(), createUnnamed(), createJoined()])
  console.log(upstairs.map(({ id }) => id).join(), "|", all.map(({ id }) => id).join());
