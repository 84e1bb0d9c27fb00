// Users commit generated files and keep graph JSON. The copies in test/fixtures/stored are never generated again.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { checkout, makeProject, packages, readTree, runNode } from "../support/project";
import { compile, generate } from "../support/wiring";

const stored = join(checkout, "test/fixtures/stored");

function projectOf(files, generated) {
  const names = Object.keys(files).filter((name) => /(?<!\.gen)\.ts$/.test(name));
  const sources = Object.fromEntries(names.map((name) => [`src/${name}`, files[name]]));
  const tree = { ...sources, "src/container.gen.ts": generated, ...packages("@types/node") };
  return makeProject(tree, { types: ["node"], skipLibCheck: true });
}

describe.each(readdirSync(stored).filter((name) => /^\d+$/.test(name)))("format %s", (format) => {
  const files = readTree(join(stored, format));

  test.each(["container.gen.ts", "traced.gen.ts"])("%s compiles and runs on this runtime", (name) => {
    const folder = projectOf(files, files[name]);
    expect(compile(folder)).toBe("");
    expect(runNode(folder, ["out/main.js"])).toMatchObject({ status: 0, stdout: files["output.txt"] });
  });

  test("the generator takes the file as its own, and its graph JSON has kept every member", () => {
    const { graphs } = generate(projectOf(files, files["container.gen.ts"]));
    expect({ version: 1, containers: graphs() }).toMatchObject(JSON.parse(files["graph.json"]));
  });

  test("graphX is the graph of the command, less its details", () => {
    const withoutTypeDetails = (key, value) => (key === "alias" || key === "typeFile" ? undefined : value);
    const [graph] = JSON.parse(files["graph.json"], withoutTypeDetails).containers;
    const providers = graph.providers.map(({ line: _line, column: _column, file, ...rest }) => ({
      ...rest,
      file: file.replace("src/", ""),
    }));
    const scopes = graph.scopes.map(({ deadlines: _deadlines, ...rest }) => rest);
    expect(JSON.parse(files["output.txt"].trimEnd().split("\n").at(-1))).toEqual({ ...graph, scopes, providers });
  });
});

test("a file of format 1 gets the corrections that lie in the runtime", () => {
  const files = readTree(join(stored, "1"));
  const main = `
    import { createSyncApp } from "./container.gen.js";
    const app = createSyncApp();
    console.log(JSON.stringify([app, app.createJobScope()]));
    app.mailer.dispose = () => { throw new Error("stuck"); };
    const { dispose } = app;
    try { dispose(); } catch (error) { console.log(String(error)); }`;
  const folder = projectOf({ ...files, "main.ts": main }, files["container.gen.ts"]);
  expect(compile(folder)).toBe("");
  expect(runNode(folder, ["out/main.js"]).stdout).toBe(
    '[{"name":"SyncOwner","state":"open"},{"name":"JobScope","state":"open"}]\nAggregateError: 1 of the disposers failed: Mailer\n',
  );
});
