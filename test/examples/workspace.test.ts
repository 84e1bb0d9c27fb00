import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publishLibrary } from "../support/libraries";
import { run } from "../support/packing";
import { checkout, runNode, temporaryFolder, writeTree } from "../support/project";
import { compile, generate } from "../support/wiring";
import { folderOf } from "./example";
import { libraries, linkedWorkspace, thirdParties, workspaceFiles } from "./workspace";

const apps = ["api", "worker"];
const fromSource = {};
let root;

beforeAll(() => {
  root = linkedWorkspace();
  for (const app of apps) fromSource[app] = generate(join(root, app));
  for (const name of libraries) publishLibrary(join(root, name));
});

test.each(apps)("the workspace's %s is current", (app) => {
  const { files, diagnostics } = fromSource[app];
  const committed = join(folderOf("workspace"), app, "src/container.gen.ts");
  if (process.env.RECORD) writeFileSync(committed, files[0].text);
  expect(diagnostics).toBe("");
  expect(readFileSync(committed, "utf8")).toBe(files[0].text);
  expect(compile(join(root, app))).toBe("");
});

/** The tarballs name only each other, so that an install needs no registry. */
function packLibraries() {
  return libraries.map((name) => {
    const path = join(root, name, "package.json");
    const manifest = JSON.parse(readFileSync(path, "utf8"));
    const own = Object.entries(manifest.dependencies).filter(([each]) => each.startsWith("@letters/"));
    writeFileSync(path, JSON.stringify({ ...manifest, dependencies: Object.fromEntries(own), peerDependencies: {} }));
    const [{ filename }] = JSON.parse(run(join(root, name), "npm", "pack", "--json", "--pack-destination", root));
    return `file:${join(root, filename)}`;
  });
}

const tryOut = `import { peek } from "di-gen/testing";
import { createTried } from "./tried.gen.js";

const query = async <Row>(statement: string) => (console.log(statement.slice(0, 23)), [] as Row[]);
const app = await createTried({ environment: { PRIMARY_URL: "postgres://none" } }, { Database: { query } }, { start: false });
for (const address of ["ada@example.com", "noreply@example.com"])
  console.log(JSON.stringify(await peek(app, "SubscribeRoute").answer({ address })));`;

describe("the API, with the libraries from their tarballs", () => {
  let platform, core;
  beforeAll(() => ([platform, core] = packLibraries()));

  const installers = {
    npm: ["npm", "install", "--offline", "--no-audit", "--no-fund"],
    pnpm: [
      process.execPath,
      join(checkout, "node_modules/pnpm/bin/pnpm.cjs"),
      "install",
      "--offline",
      "--no-frozen-lockfile",
      "--store-dir",
      "store",
    ],
  };

  test.each(Object.entries(installers))(
    "installed by %s, has the graph that it has from source, and runs",
    (_, [command, ...args]) => {
      const around = temporaryFolder();
      const files = Object.entries(workspaceFiles()).filter(([path]) => /^(api\/|tsconfig)/.test(path));
      const overrides = { "@letters/platform": platform };
      const manifest = {
        name: "api",
        type: "module",
        dependencies: { "@letters/core": core },
        overrides,
        pnpm: { overrides },
      };
      writeTree(around, { ...Object.fromEntries(files), ...thirdParties(), "api/package.json": manifest });
      const folder = join(around, "api");
      run(folder, command, ...args);

      const { diagnostics, graphs, files: generated } = generate(folder);
      const withoutFolders = (graph) =>
        JSON.stringify(graph, undefined, 1).replace(/(@letters|\.\.)\/(?=core|platform)/g, "");
      const byId = ([{ providers, ...graph }]) => ({
        ...graph,
        providers: providers.sort((a, b) => (a.id < b.id ? -1 : 1)),
      });
      expect(diagnostics).toBe("");
      expect(withoutFolders(byId(graphs()))).toBe(withoutFolders(byId(fromSource["api"].graphs())));
      const codeOf = ([{ text }]) => text.slice(0, text.indexOf("export const graphApi"));
      expect(codeOf(generated)).toBe(codeOf(fromSource["api"].files));

      writeTree(folder, {
        "src/tried.ts": 'import { Api } from "./container.js";\nexport const Tried = Api.testing();',
        "src/try.ts": tryOut,
      });
      expect(generate(folder).diagnostics).toBe("");
      expect(compile(folder)).toBe("");
      expect(runNode(folder, ["dist/try.js"])).toEqual({
        status: 0,
        stdout: 'INSERT INTO subscribers\n[201,{}]\n[400,{"objections":["nobody reads this address"]}]\n',
        stderr: "",
      });
    },
  );
});
