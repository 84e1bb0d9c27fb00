import { configuration, fromEnv, fromJsonFile, OptionsError } from "di-gen/config";
import { createApp } from "./container.gen.js";

// The listeners stay, so that a second signal cannot cut the shutdown short.
const stopRequested = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));

try {
  const file = fromJsonFile(new URL("../config.json", import.meta.url));
  await using app = createApp({ configuration: configuration(file, fromEnv("SHOP")) });

  console.log(`listening on ${await app.server.start()}`);
  await stopRequested;
  console.log("stopping");
  // Before the container is disposed, which would close the scopes of requests that are still running.
  await app.server.stop();
} catch (error) {
  console.error(error instanceof OptionsError ? error.message : error);
  process.exitCode = 1;
}
