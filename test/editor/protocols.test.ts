// What only one of the two protocols has.
import { once } from "node:events";
import { join } from "node:path";
import { eventually } from "../support/processes";
import { makeProject, strictest, writeTree } from "../support/project";
import { LanguageClient, TsserverClient } from "./editors";
import { makeShop, makeWorkspace, shop } from "./projects";

let editor;
afterEach(() => editor.stop());

test("the language server takes a tsconfig by -p, reports closed files, logs a failure once, and exits when told", async () => {
  const tsconfig = { compilerOptions: { ...strictest, plugins: [{ name: "di-gen", strict: true }] }, include: ["src"] };
  const folder = makeShop({ "tsconfig.json": undefined, "tsconfig.app.json": tsconfig });
  editor = Object.assign(new LanguageClient("-p", join(folder, "tsconfig.app.json")), { folder });
  await editor.start({ textDocument: { hover: { contentFormat: ["plaintext"] } } });
  await editor.type("src/größe.ts");
  expect(await editor.hover("src/größe.ts", "readonly mai|ler")).toMatch(/^In App, Signup\(mailer\) gets Smtp /);

  const unused = "export class Spare {}\nexport const Other = container<object>(singleton(Spare));";
  writeTree(folder, { "src/container.ts": shop["src/container.ts"] + unused });
  await eventually(() =>
    expect(editor.published.get(editor.path("src/container.ts"))).toMatchObject([{ code: "DI101", severity: 1 }]),
  );
  writeTree(folder, { "tsconfig.app.json": "{ broken" });
  await eventually(async () => expect(await editor.problems("src/container.ts")).toEqual([]));
  await editor.type("src/größe.ts", "");
  await eventually(async () => expect(await editor.problems("src/größe.ts")).toEqual([]));
  expect(editor.logged).toEqual([expect.stringContaining("tsconfig.app.json cannot be read")]);

  const untitled = { textDocument: { uri: "untitled:1" }, position: { line: 0, character: 0 } };
  expect(await editor.connection.sendRequest("textDocument/hover", untitled)).toBeNull();
  await editor.connection.sendRequest("shutdown");
  void editor.connection.sendNotification("exit");
  expect(await once(editor.child, "exit")).toEqual([0, null]);
});

test("tsserver shows the error of a package without the plugin at the container, with its fix", async () => {
  const app = "packages/app/src/container.ts";
  editor = Object.assign(new TsserverClient(makeProject({})), { folder: makeWorkspace([]) });
  await editor.type(app);
  expect(await editor.problems(app)).toEqual([`DI001 ${app}:3 App`]);
  const [{ relatedInformation }] = (await editor.diagnostics(app)).filter(({ source }) => source === "di-gen");
  expect(relatedInformation[0].span).toMatchObject({
    file: editor.path("packages/mail/src/index.ts"),
    start: { line: 2 },
  });
  const [fix] = await editor.fixes(app, "const A|pp");
  await editor.type(app, fix.texts[app]);
  expect(await editor.problems(app)).toEqual([]);
});
