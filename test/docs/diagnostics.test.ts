import { checkout, runNode } from "../support/project";
import { readPage } from "./markdown";

test("docs/diagnostics.md is what npm run docs writes", () => {
  expect(readPage("docs/diagnostics.md")).toBe(runNode(checkout, ["scripts/diagnostics-page.mjs"]).stdout);
});
