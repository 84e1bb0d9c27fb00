import { makeProject } from "../support/project";
import { generateAndRun } from "../support/wiring";

const app = {
  "src/services.ts": 'export class File { [Symbol.dispose]() { console.log("closed"); } }',
  "src/container.ts": `
    import { container } from "di-gen";
    import type { File } from "./services.js";
    export const App = container<{ file: File }>();`,
  "src/main.ts": 'import { createApp } from "./container.gen.js";\nusing _app = createApp();',
};

test.each([false, true])("`using` works, and iterators keep their types (standalone: %s)", (standalone) => {
  // Older versions of @types/node rely on this, which the "esnext.disposable" lib would break.
  const iterators = "export const same = (old: IterableIterator<number>): ArrayIterator<number> => old;";
  const folder = makeProject({ ...app, "src/iterators.ts": iterators });
  expect(generateAndRun(folder, { standalone }).stdout).toBe("closed\n");
});

test.each([
  ["es5", false],
  ["es6", false],
  ["esnext", false],
  ["esnext", true],
])("di-gen's types pass with the %s lib, without skipLibCheck (standalone: %s)", (lib, standalone) => {
  const folder = makeProject(app, { target: "es2015", lib: [lib] });
  expect(generateAndRun(folder, { standalone }).stdout).toBe("closed\n");
});
