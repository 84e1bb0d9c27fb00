import { createApp } from "./container.gen.js";

const { router, all } = createApp({ given: { path: "input" } });
for (const routes of [router.list, router.frozen, router.rest, all])
  console.log(routes.map((route) => route.path).join());
console.log(Object.keys(router.routes), [...router.map.keys()]);
console.log("same instances:", router.list[0] === router.map.get("map_0") && router.list[1] === router.routes["admin"]);
