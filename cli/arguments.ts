import { parseArgs } from "node:util";
import { CommandError } from "./command-error.js";

const flags = {
  project: { type: "string", short: "p" },
  watch: { type: "boolean", short: "w" },
  "no-cache": { type: "boolean" },
  standalone: { type: "boolean" },
  trace: { type: "boolean" },
  strict: { type: "boolean" },
  format: { type: "string" },
  out: { type: "string" },
  container: { type: "string" },
  from: { type: "string" },
  check: { type: "boolean" },
  write: { type: "boolean" },
  "dry-run": { type: "boolean" },
  force: { type: "boolean" },
  stdio: { type: "boolean" },
  // Editors add this, and the protocol's library reads it by itself.
  clientProcessId: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type Flag = keyof typeof flags;

interface Syntax {
  readonly flags: readonly Flag[];
  /** What has to follow the command, for the message if it does not. */
  readonly operand?: string;
  readonly mostOperands?: number;
}

const commands = {
  generate: { flags: ["project", "watch", "no-cache", "standalone", "trace", "strict", "format"] },
  check: { flags: ["project", "no-cache", "standalone", "trace", "strict", "format"] },
  audit: { flags: ["project", "from", "container", "strict", "format"] },
  graph: { flags: ["project", "no-cache", "format", "out", "container", "from"] },
  why: { flags: ["project", "no-cache", "container", "from"], operand: "a type, as in di-gen why Mailer" },
  diff: {
    flags: ["project", "container", "from"],
    operand: "a graph, as in di-gen diff before.json",
    mostOperands: 2,
  },
  lsp: { flags: ["project", "stdio", "clientProcessId"] },
  library: { flags: ["project"] },
  init: { flags: ["project"] },
  migrate: {
    flags: ["project", "from", "out", "check", "container", "strict", "write", "dry-run", "force"],
  },
} satisfies Record<string, Syntax>;

export type Command = keyof typeof commands;

export type Arguments = ReturnType<typeof parse>["values"] & {
  readonly command: Command;
  readonly operands: readonly string[];
};

export const usage = `Usage: di-gen [command] [options]

Commands:
  (none)                Generate name.gen.ts for every spec in the project
  check                 Write nothing; fail on errors or a stale file
  graph                 Print the wiring graph, also when it is broken
  why <Type>            Say which provider serves a type, by which rule, and who needs it
  diff <old> [new]      Say what is wired differently than in a graph's JSON; fail if anything is
  init                  Add a first spec and a script, overwriting nothing
  library               After a package's build: write what projects that install it need to use its groups
  lsp --stdio           Serve an editor, by the Language Server Protocol
  audit                 Check an unchanged NestJS, Inversify, tsyringe or awilix app; run and write nothing
  migrate               Write a spec that wires what NestJS, Inversify, tsyringe or awilix wires now

Options:
  -p, --project <path>  The tsconfig, or its folder (default: the nearest tsconfig.json)
  -w, --watch           Generate again whenever the project changes
  --standalone          Inline the runtime, so that di-gen can be a dev dependency alone
  --trace               Have the generated code report each construction and disposal
  --strict              Fail on warnings, other than guesses. For migrate --check: also on what is not read
  --no-cache            Neither read nor write node_modules/.cache/di-gen
  --format <format>     For di-gen, check and audit: text, json or sarif
                        For graph: json, mermaid, dot, svg or html
  --out <file>          For graph and migrate: the file to write
  --container <Name>    For graph, why and diff: that container alone
                        For audit, migrate and --from: which one
  --from <library>      nest, inversify, tsyringe or awilix. For audit and migrate: the one to read, of several
                        For graph, why and diff: show that library's container, and not a spec
  --check               For migrate: write nothing; fail if the spec and the old container differ
  --write               For migrate: also edit the app and its tests, so that they use the spec
  --dry-run             For migrate --write: write nothing; print the patch
  --force               For migrate --write: go on though a file is not committed, or a type error is new
  -h, --help            Print this help
  -v, --version         Print the version

Exit status: 0 fine, 1 wiring errors, a stale file or a difference, 2 wrong usage or an unreadable project.
`;

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: flags, allowPositionals: true });
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s/);
    throw wrongUsage(cause ?? "");
  }
}

function wrongUsage(cause: string): CommandError {
  return new CommandError(`${cause}. See di-gen --help.`);
}

function isCommand(name: string): name is Command {
  return Object.hasOwn(commands, name);
}

export function readArguments(args: string[]): Arguments {
  const { values, positionals } = parse(args);
  const [command = "generate", ...operands] = positionals;
  if (values.help || values.version) return { ...values, command: "generate", operands: [] };
  if (!isCommand(command))
    throw wrongUsage(`Unknown command '${command}'${/\.json$/.test(command) ? "; name a tsconfig with -p" : ""}`);
  const allowed: readonly string[] = commands[command].flags;
  const stray = Object.keys(values).find((flag) => !allowed.includes(flag));
  if (stray) throw wrongUsage(`--${stray} does not apply to ${command}`);
  if (values.watch && values.format !== undefined) throw wrongUsage("--format does not go with --watch");
  const { operand, mostOperands = operand ? 1 : 0 }: Syntax = commands[command];
  if (operand && operands.length === 0) throw wrongUsage(`${command} needs ${operand}`);
  const extra = operands[mostOperands];
  if (extra !== undefined) throw wrongUsage(`Unexpected argument '${extra}'`);
  return { ...values, command, operands };
}
