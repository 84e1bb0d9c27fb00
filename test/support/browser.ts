import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const commands = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function findOnPath(...names) {
  const { PATH = "" } = process.env;
  return names.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))).find(isExecutable);
}

/** The browser that CHROMIUM_PATH names, or else the first on PATH. */
function findBrowser() {
  return process.env.CHROMIUM_PATH || findOnPath(...commands);
}

export function launchBrowser() {
  return chromium.launch({ executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] });
}

/** `describe` for tests that need a browser. Without one they are skipped, and say so; with CI=true they fail. */
export function describeInBrowser(title, body) {
  const reason = "no Chromium on PATH; install it or set CHROMIUM_PATH";
  if (findBrowser()) {
    describe(title, body);
  } else if (process.env.CI === "true") {
    test(title, () => Promise.reject(new Error(reason)));
  } else {
    process.stderr.write(`Skipped the browser tests of ${title}: ${reason}.\n`);
    describe.skip(title, body);
  }
}
