import * as gen from "./container.gen.js";

const app = await gen.createUnlisted();
const { man, stock } = app;
console.log(man.hold("a"), man.free("a"), man.find("a").sku, man.recount() !== stock, man.box.items);
console.log((await man.later) === man.ledger, app.createVisitScope().counter === man.counter, stock.built.sort());

const test = gen.createTest({}, { Release: () => "mocked" });
for (const { hold, free } of [gen.createListed(), gen.createHalf(), gen.createDeclared(), gen.createBySignature(), gen.createOverridden(), test])
  console.log(hold("b"), "/", free("b"));
