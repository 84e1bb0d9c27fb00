// The checks on what test/kit/programs/nest-apps prints, for `npm test` and for the compatibility run.
import { sourcesIn } from "../support/project";

export const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true, verbatimModuleSyntax: false };

export const smallApps = {
  ...sourcesIn("test/kit/programs/nest-apps"),
  ...sourcesIn("test/fixtures/nest-format-2", "src/alone"),
};

/** Has one test for each small application among the files. `results` gives what the program printed. */
export function testSmallApps(files, results: () => object) {
  const namesIn = (kind) =>
    Object.keys(files).flatMap((path) => new RegExp(`^src/(${kind}/[^.]+)\\.ts$`).exec(path)?.[1] ?? []);

  test.each(namesIn("twins"))("%s does through di-gen what it does with Nest's own providers", (name) => {
    const { nest, diGen, shows, wired, refusal } = results()[name];
    expect(nest).toEqual(expect.arrayContaining(shows));
    expect(diGen).toEqual(nest);
    if (files[`src/${name}.ts`].includes("const Wired")) expect(wired).toEqual(refusal ? [refusal] : nest);
  });

  test.each(namesIn("alone"))("%s", (name) => {
    const { diGen, logs } = results()[name];
    expect(diGen.map((line, at) => (line.startsWith(logs[at]) ? logs[at] : line))).toEqual(logs);
  });
}
