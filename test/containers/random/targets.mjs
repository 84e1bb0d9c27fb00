// The libraries that random apps are drawn for, in each version.
//
// `draw(chance, { version, fault })` gives `{ files, environments? }`: the files of src/, and the values of
// `process.env` to run them with. With `fault`, one of `faults`, it tries to plant that. The app's main.ts exports
// `start(users)`, which gives its visits: one `{ name: object }` for each scope or request. The generated container has
// each under that name, or by the class of that name. main.ts may also export `inputs`, by name.
import * as awilix from "./apps/awilix.mjs";
import * as inversify from "./apps/inversify.mjs";
import * as nest from "./apps/nest.mjs";
import * as tsyringe from "./apps/tsyringe.mjs";

const installed = (name, as = name) => ({
  [as]: `containers/node_modules/${name}`,
  "reflect-metadata": "containers/node_modules/reflect-metadata",
});

/** No app here is nearly this deep, unless it has a cycle. */
const deepest = 150;
const limited = new WeakSet();

/** In a cycle tsyringe overflows the stack, and then takes seconds to word its error. This makes it overflow early. */
function limitDepth(prototype) {
  const { resolve } = prototype;
  let depth = 0;
  limited.add(prototype);
  prototype.resolve = function (...given) {
    try {
      if (++depth > deepest) throw new RangeError("Maximum call stack size exceeded");
      return resolve.apply(this, given);
    } finally {
      depth--;
    }
  };
}

/** The container of tsyringe is global, so it is emptied before each run. */
const emptying = (name) => (require) => {
  require("reflect-metadata");
  const { container } = require(name);
  if (!limited.has(Object.getPrototypeOf(container))) limitDepth(Object.getPrototypeOf(container));
  container.reset();
};

const inversifies = { 6: "inversify6", 6.2: "inversify62", 7: "inversify7", 8: "inversify" };

const nests = { 10: "nest-10", 11.1: "containers", 11: "nest-11", 12: "nest-12" };

export const targets = [
  ...Object.entries(nests).map(([version, folder]) => ({
    ...nest,
    library: "nest",
    name: `nest-${version}`,
    version: Number(version),
    packages: Object.fromEntries(
      ["@nestjs", "reflect-metadata"].map((name) => [name, `${folder}/node_modules/${name}`]),
    ),
  })),
  ...Object.entries(inversifies).map(([version, folder]) => ({
    ...inversify,
    library: "inversify",
    name: `inversify-${version}`,
    version: Number(version),
    packages: installed(folder, "inversify"),
  })),
  ...Object.entries({ 4: "tsyringe", neo: "tsyringe-neo" }).map(([version, name]) => ({
    ...tsyringe,
    library: "tsyringe",
    name: `tsyringe-${version}`,
    version,
    packages: installed(name),
    reset: emptying(name),
  })),
  { ...awilix, library: "awilix", name: "awilix-14", packages: installed("awilix") },
];
