// Vite's dev server on a free local port.
import diGen from "di-gen/vite";
import { createServer } from "vite";

const server = await createServer({
  plugins: [diGen()],
  server: { host: "127.0.0.1", port: 0 },
  optimizeDeps: { noDiscovery: true },
});
await server.listen();
console.log(`listening at ${server.resolvedUrls.local[0]}`);
