import { parseArgs } from "node:util";
import { createApp } from "./container.gen.js";

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { limit: { type: "string", default: "3" } },
    allowPositionals: true,
  });
  if (!/^\d+$/.test(values.limit)) throw new Error("--limit takes a whole number");
  const [name = "", ...files] = positionals;

  using app = createApp({ limit: Number(values.limit) });
  const command = app.commands.get(name);
  if (!command || files.length === 0) {
    throw new Error(`usage: words ${[...app.commands.keys()].join("|")} [--limit n] file...`);
  }
  await command(files);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
