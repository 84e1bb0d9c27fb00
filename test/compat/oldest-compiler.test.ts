// The quick part of `npm run compat`.
import { installedVersion, pack } from "../support/packing";
import { expectPluginToMatchCommand } from "./ts-patch";

test("the plugin on TypeScript 5.4 gives the command's bytes and errors", () => {
  const folder = expectPluginToMatchCommand([pack().tarball, "typescript@5.4", "ts-patch@3"], [["--incremental"]]);
  expect(installedVersion(folder, "typescript")).toMatch(/^5\.4\./);
});
