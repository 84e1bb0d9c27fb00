import { createIdle, createPaged } from "./container.gen.js";

const { pager, patrol } = createPaged();
console.log(pager.id, patrol.pager.id);
createIdle();
