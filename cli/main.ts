#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Arguments, readArguments, usage } from "./arguments.js";
import { CommandError, exitStatus } from "./command-error.js";

// Commands load on demand: the compiler alone takes a third of a second.
async function run(args: Arguments): Promise<number> {
  if (args.help || args.version) {
    process.stdout.write(args.help ? usage : `${version()}\n`);
    return exitStatus.fine;
  }
  switch (args.command) {
    case "generate":
      return (await import("./commands/generate.js")).generateCommand(args);
    case "check":
      return (await import("./commands/check.js")).checkCommand(args);
    case "graph":
      return (await import("./commands/graph.js")).graphCommand(args);
    case "why":
      return (await import("./commands/why.js")).whyCommand(args);
  }
}

function version(): string {
  return (JSON.parse(readFileSync(join(__dirname, "../../../package.json"), "utf8")) as { version: string }).version;
}

function describe(error: unknown): string {
  if (error instanceof CommandError) return error.message;
  if (process.env.DI_GEN_DEBUG && error instanceof Error) return error.stack ?? error.message;
  const cause = error instanceof Error ? error.message : String(error);
  return `Stopped by an unexpected error: ${cause}. Please report it; DI_GEN_DEBUG=1 shows where it arose.`;
}

async function main(): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    process.exitCode = await run(readArguments(process.argv.slice(2)));
  } catch (error) {
    process.stderr.write(`di-gen: ${describe(error)}\n`);
    process.exitCode = exitStatus.usage;
  }
}

void main();
