// The graph page in an ordinary Firefox, which is driven by WebDriver BiDi.
import { firefox } from "playwright-core";
import { findOnPath } from "../support/browser";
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

(executablePath ? describe : describe.skip)("the graph page in Firefox", () => {
  let browser;
  beforeAll(
    async () => (browser = await firefox.launch({ channel: "moz-firefox", executablePath, firefoxUserPrefs: quiet })),
  );
  afterAll(() => browser?.close());
  testSmallWindow(() => browser);
});
