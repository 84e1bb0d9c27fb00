// Vite's dev server on a free local port: node serve.mjs [files as JSON].
// The files are saved right after the first generation, when the watcher has yet to list their folder.
import { writeFileSync } from "node:fs";
import diGen from "di-gen/vite";
import { createServer } from "vite";

const saveEarly = {
  name: "save-early",
  configureServer() {
    for (const [path, text] of Object.entries(JSON.parse(process.argv[2] ?? "{}"))) writeFileSync(path, text);
  },
};
const server = await createServer({
  plugins: [diGen(), saveEarly],
  server: { host: "127.0.0.1", port: 0 },
  optimizeDeps: { noDiscovery: true },
});
await server.listen();
console.log(`listening at ${server.resolvedUrls.local[0]}`);
