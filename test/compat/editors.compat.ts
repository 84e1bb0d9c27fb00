// The packed package beside TypeScript 7, in Neovim and in VS Code as code-server runs it.
// With SCREENSHOT=1 it makes the manual's picture again.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { filesOfPage } from "../docs/markdown";
import { findOnPath, launchBrowser } from "../support/browser";
import { install, installedVersion, pack, run, shopOptions } from "../support/packing";
import { eventually } from "../support/processes";
import { checkout, temporaryFolder, writeTree } from "../support/project";
import { rows } from "./toolchains-report";

jest.setTimeout(900_000);

const sources = {
  "src/signup.ts": `import type { Mailer } from "./mail.js";

export class Clock {}

/** Welcomes a new user. */
export class Signup {
  constructor(
    readonly mailer: Mailer,
    readonly clock: Clock,
  ) {}
}
`,
  "src/mail.ts": `export interface Mailer { send(to: string): void }
/* ✉️ 😀 */ export class Smtp implements Mailer { constructor(readonly host: string) {} send() {} }
`,
  "src/container.ts": `import { container, singleton } from "di-gen";
import { Signup } from "./signup.js";
export const App = container<{ signup: Signup }>(singleton(Signup).with({}));
`,
};

let folder;
beforeAll(() => {
  folder = join(temporaryFolder(), "shop");
  writeTree(folder, {
    "package.json": { name: "shop", private: true, type: "module" },
    "tsconfig.json": { compilerOptions: shopOptions, include: ["src"] },
  });
  install(folder, pack().tarball, "typescript@7");
});
beforeEach(() => writeTree(folder, sources));

function program(name, remedy) {
  const path = findOnPath(name);
  if (!path) throw new Error(`There is no ${name} on PATH. ${remedy}`);
  return path;
}

function passedWith(editor) {
  rows.push(`| ${editor} | typescript ${installedVersion(folder, "typescript")} |`);
}

/** The fix has been made and saved, so the project generates and compiles. */
function expectMended() {
  expect(readFileSync(join(folder, "src/container.ts"), "utf8")).toContain('input<string>("host")');
  run(folder, "di-gen");
  run(folder, "tsc", "--noEmit");
}

test("Neovim, set up as the manual says", () => {
  const nvim = program("nvim", "Install Neovim 0.11 or later.");
  const home = temporaryFolder();
  writeTree(home, filesOfPage("editors.md"));
  const environment = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => `XDG_${kind}_HOME=${home}`);
  const flags = ["--headless", "-n", "-u", join(home, "init.lua"), "-l", join(__dirname, "neovim.lua")];
  expect(JSON.parse(run(folder, "env", ...environment, nvim, ...flags))).toEqual({
    problem: "DI001 host",
    hover: expect.stringContaining("gets `Smtp`"),
    provider: "mail.ts Smtp",
    consumers: ["signup.ts mailer"],
    keys: ["mailer", "clock"],
    afterUnsavedEdit: "DI001 port",
  });
  expectMended();
  passedWith(run(folder, nvim, "--version").split("\n")[0]);
});

function packExtension() {
  const copy = temporaryFolder();
  for (const name of ["LICENSE", "tsconfig.json", "editors/vscode"])
    cpSync(join(checkout, name), join(copy, name), {
      recursive: true,
      filter: (path) => !path.endsWith("/node_modules"),
    });
  const extension = join(copy, "editors/vscode");
  run(extension, "npm", "ci", "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund");
  run(extension, "npm", "run", "package");
  return join(extension, "di-gen.vsix");
}

const settings = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "chat.disableAIFeatures": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "editor.minimap.enabled": false,
  "editor.hover.above": false,
  "files.autoSave": "off",
  "files.refactoring.autoSave": true,
};

/** Runs code-server on loopback, with the extension, and with no marketplace to reach. */
async function withCodeServer(work) {
  const command = program("code-server", "Install it, for example from conda-forge.");
  const home = temporaryFolder();
  writeTree(home, { "config.yaml": "auth: none\n", "data/User/settings.json": settings });
  const flags = [
    ...["--config", join(home, "config.yaml"), "--user-data-dir", join(home, "data")],
    ...["--extensions-dir", join(home, "extensions"), "--disable-telemetry", "--disable-update-check"],
  ];
  const environment = ["EXTENSIONS_GALLERY={}", `XDG_DATA_HOME=${home}`, `XDG_CONFIG_HOME=${home}`];
  run(home, "env", ...environment, command, ...flags, "--install-extension", packExtension());
  const serving = ["--bind-addr", "127.0.0.1:0", "--disable-workspace-trust", "--disable-proxy"];
  const server = spawn("env", [...environment, command, ...flags, ...serving], { detached: true });
  let printed = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (printed += text));
  try {
    await eventually(() => expect(printed).toMatch(/listening on http/));
    await work(/listening on (http\S+)/.exec(printed)![1]);
    passedWith(/code-server \d\S+/.exec(printed)![0]);
  } finally {
    // The group holds the extension host and the language servers too.
    process.kill(-server.pid!, "SIGKILL");
    await once(server, "exit");
  }
}

test("the extension, in code-server", () =>
  withCodeServer(async (url) => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ viewport: { width: 1100, height: 620 } });
      page.setDefaultTimeout(90_000);
      await page.route(
        (address) => address.hostname !== "127.0.0.1",
        (route) => route.abort(),
      );
      await page.goto(`${url}?folder=${folder}`);
      const see = (selector, words) => page.locator(selector, { hasText: words }).first().waitFor();
      async function choose(typed, row) {
        await page.keyboard.press("F1");
        await page.locator(".quick-input-box input").fill(typed);
        await see(".quick-input-list .monaco-list-row.focused", row);
        await page.keyboard.press("Enter");
      }
      const command = (name) => choose(`>${name}`, name);
      /** Puts the cursor at the `|` of the needle. */
      async function goTo(name, needle) {
        const lines = sources[`src/${name}`].split("\n");
        const line = lines.findIndex((each) => each.includes(needle.replace("|", "")));
        const column = lines[line].indexOf(needle.replace("|", "")) + needle.indexOf("|");
        await page.dblclick(`.explorer-item:has-text('${name}')`);
        await see(".view-line", needle.replace("|", ""));
        await choose(`:${line + 1}:${column + 1}`, `line ${line + 1}`);
        await see(".statusbar", `Ln ${line + 1},`);
      }

      await page.click(".explorer-item:has-text('src')");
      await goTo("signup.ts", "Welcomes|");
      await command("Problems: Focus on Problems View");
      await see(".markers-panel", "nothing provides string");
      await goTo("signup.ts", "ma|iler:");
      await command("Show or Focus Hover");
      await see(".monaco-hover", "gets Smtp");
      if (process.env.SCREENSHOT) await page.screenshot({ path: join(checkout, "docs/editor.png") });
      await page.keyboard.press("Escape");

      await command("Go to Implementations");
      await see(".tab.active, .peekview-widget", "mail.ts");
      await page.keyboard.press("Escape");

      await goTo("container.ts", "with({|}");
      await page.keyboard.press("Control+Space");
      await see(".suggest-widget .monaco-list-row", "mailer");
      await page.keyboard.press("Escape");

      await goTo("mail.ts", "h|ost");
      await command("Quick Fix...");
      await see(".action-widget .monaco-list-row.focused", 'add input<string>("host")');
      await page.keyboard.press("Enter");
      await see(".markers-panel", "No problems");
      await command("File: Save All Files");
      await eventually(expectMended);
    } finally {
      await browser.close();
    }
  }));
