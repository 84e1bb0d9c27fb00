// The graph page in an ordinary Firefox, which is driven by WebDriver BiDi.
import { join } from "node:path";
import { findOnPath } from "../support/browser";
import { install } from "../support/packing";
import { temporaryFolder, writeTree } from "../support/project";
import { testSmallWindow } from "../views/small-window";

const executablePath = findOnPath("firefox-esr", "firefox");

const quiet = {
  "app.update.enabled": false,
  "app.normandy.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "toolkit.telemetry.enabled": false,
  // Whatever else it would fetch stays on this machine, where it fails.
  "network.dns.forceResolve": "127.0.0.1",
};

describe("the graph page in Firefox", () => {
  let browser;
  beforeAll(async () => {
    if (!executablePath) throw new Error("Install Firefox: apt-get install firefox-esr");
    const tools = temporaryFolder();
    writeTree(tools, { "package.json": {} });
    // The checkout's Playwright opens each page with a command that Firefox ESR does not have yet.
    install(tools, "playwright-core@1.58");
    const { firefox } = globalThis.requireOutsideJest(join(tools, "node_modules/playwright-core"));
    browser = await firefox.launch({ channel: "moz-firefox", executablePath, firefoxUserPrefs: quiet });
  });
  afterAll(() => browser?.close());
  testSmallWindow(() => browser);
});
