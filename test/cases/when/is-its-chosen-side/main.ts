import { createDiscovered, createEither, createOneSided, createOrdered, createTwice } from "./container.gen.js";

for (const on of [true, false]) {
  console.log(createDiscovered({ on }).rules.map(({ id }) => id).join());
  const { list, record } = createOrdered({ on });
  console.log(list.map(({ id }) => id).join(), Object.keys(record).join());
  console.log([true, false].map((wide) => createTwice({ on, wide }).feed?.link.socket.address));
  const { feed, mirror } = createEither({ on });
  console.log(createOneSided({ on }).feed?.link.socket.address, (feed ?? mirror)?.link.socket.address);
}
