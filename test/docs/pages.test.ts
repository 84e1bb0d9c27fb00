import { basename } from "node:path";
import { checkStep } from "./check-step";
import { pages, readPage } from "./markdown";
import { stepsOf } from "./steps";

/** These need a framework that the checkout lacks, so test/kit and test/compat run them. */
const recipes = ["nest", "recipes"];

for (const page of pages.filter((path) => !recipes.includes(basename(path, ".md")))) {
  try {
    for (const step of stepsOf(readPage(page))) test(`${page}:${step.line}`, () => checkStep(step));
  } catch (error) {
    test(page, () => Promise.reject(error));
  }
}

describe("the checks themselves", () => {
  const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;
  const main = (code) => fence("ts", `// src/main.ts\n${code}`);
  const spec = fence(
    "ts",
    '// src/container.ts\nimport { container } from "di-gen";\nexport const App = container<{ port: number }>();',
  );

  test.each([
    ["a fence with no file name", fence("ts", "const a = 1;"), "Nothing checks the fence at line 1"],
    ["other output", main("console.log(1);") + fence("text output", "2"), "toBe"],
    ["a type error in a file that is replaced", main('export const a: number = "";') + main(""), "TS2322"],
    ["a diagnostic that the page does not show", spec, "DI001"],
  ])("refuse %s", (_, markdown, message) => {
    expect(() => stepsOf(markdown).forEach(checkStep)).toThrow(message);
  });
});
