import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { WiringGraph } from "../../runtime/graph.js";

/** The build bundles `page/` into these files. */
const readAsset = (name: string) => readFile(join(__dirname, "page", name), "utf8");

/** Names reach the page only as JSON, and its script sets them only as text. */
export async function renderHtml(graphs: readonly WiringGraph[]): Promise<string> {
  const [page, style, script] = await Promise.all([
    readAsset("page.html"),
    readAsset("page.css"),
    readAsset("main.js"),
  ]);
  const data = JSON.stringify(graphs).replaceAll("<", "\\u003c");
  // With a function, `$&` and the like in the data are not expanded.
  return page.replace(
    "<!-- assets -->",
    () =>
      `<style>${style}</style>\n` +
      `<script id="graphs" type="application/json">${data}</script>\n` +
      `<script type="module">${script}</script>`,
  );
}
