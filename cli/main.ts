#!/usr/bin/env node
import { bundledCompiler } from "../transformer/project/cache/compiler-code.js";
import { Store } from "../transformer/project/cache/store.js";
import { findConfig } from "../transformer/project/config/find-config.js";
import { version } from "../transformer/project/installation.js";
import { type Arguments, readArguments, usage } from "./arguments.js";
import { exitStatus } from "./command-error.js";
import { generateCommand } from "./commands/generate.js";
import { reportFailure } from "./report.js";

// Whatever needs the compiler loads on demand: it takes a third of a second.
async function run(args: Arguments): Promise<number> {
  if (args.help || args.version) {
    process.stdout.write(args.help ? usage : `${version()}\n`);
    return exitStatus.fine;
  }
  if (args.command === "init") return (await import("./commands/init.js")).initCommand(args);
  if (args.command === "lsp") return (await import("./commands/lsp.js")).lspCommand(args);
  if (args.command === "diff") return (await import("./commands/diff.js")).diffCommand(args);

  const config = findConfig(args.project);
  const store = args["no-cache"] ? undefined : Store.near(config);
  if ((args.command === "generate" && !args.watch) || args.command === "check")
    return generateCommand(args, config, store);

  bundledCompiler(store);
  switch (args.command) {
    case "generate":
      return (await import("./commands/watch.js")).watchCommand({ ...args, project: config });
    case "graph":
      return (await import("./commands/graph.js")).graphCommand(args);
    case "why":
      return (await import("./commands/why.js")).whyCommand(args);
    case "library":
      return (await import("./commands/library.js")).libraryCommand(config);
    case "audit":
      return (await import("./commands/audit.js")).auditCommand(args);
    case "migrate":
      return (await import("./commands/migrate.js")).migrateCommand(args, config);
  }
}

async function main(): Promise<void> {
  // A reader such as `head` may close the pipe early.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }
  try {
    process.exitCode = await run(readArguments(process.argv.slice(2)));
  } catch (error) {
    reportFailure(error);
    process.exitCode = exitStatus.usage;
  }
}

void main();
