import { existsSync, lstatSync } from "node:fs";
import { posix } from "node:path";
import { hasGeneratedName, isError } from "../../transformer/index.js";
import { readConfig } from "../../transformer/project/config/tsconfig.js";
import { writeFiles } from "../../transformer/project/output.js";
import { absolute, shown } from "../../transformer/project/paths.js";
import type { Arguments } from "../arguments.js";
import { CommandError, exitStatus } from "../command-error.js";
import { Migration } from "../../transformer/foreign/migrate/migration.js";
import { findings, leftToDo, section, summary } from "../migrate-report.js";
import { messagesOf } from "../outcome.js";
import { reportMessages, say } from "../report.js";
import { isSwitched, recover, switchOver } from "./migrate-write.js";

export function migrateCommand(args: Arguments, config: string): number {
  const out = args.out === undefined ? undefined : absolute(args.out);
  if (out !== undefined && (!/(?<!\.d)\.[cm]?ts$/.test(out) || hasGeneratedName(out)))
    throw new CommandError(
      `${shown(out)} cannot be a spec. Give --out a TypeScript file, such as src/app.container.ts.`,
    );
  if (out !== undefined && args.check && !existsSync(out)) throw new CommandError(`${shown(out)} does not exist.`);
  if (args.write && args.check) throw new CommandError("migrate takes --write or --check, and not both.");
  if (!args.write && (args["dry-run"] || args.force))
    throw new CommandError(`--${args.force ? "force" : "dry-run"} goes with migrate --write.`);
  if (args.strict && !args.check) throw new CommandError("--strict goes with migrate --check.");
  const folder = posix.dirname(readConfig(config).path);
  if (args.write) recover(args, folder);
  if ((args.write || args.check) && isSwitched(config, out)) return exitStatus.fine;
  if (out !== undefined && !args.check) refuseToReplace(out, args);
  const migration = new Migration(config, args.from, args.container);
  if (args.check) return check(migration, out, args.strict === true);
  const file = out ?? migration.defaultFile;
  refuseToReplace(file, args);
  return args.write ? switchOver(migration, file, args, folder) : write(migration, file);
}

/** A link that leads nowhere counts too. */
function isTaken(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    throw new CommandError(`${shown(path)} is not in a folder that can be opened. Name another file with --out.`);
  }
}

function refuseToReplace(file: string, { write }: Arguments): void {
  if (isTaken(file))
    throw new CommandError(
      `${shown(file)} exists, and migrate replaces no file. Name another with --out, or ${write ? "delete it" : "compare with --check"}.`,
    );
}

function write(migration: Migration, file: string): number {
  const { old, library, tsconfig } = migration;
  const { text, outcome } = migration.draft(file);
  writeFiles([{ path: file, text }]);
  say(summary(library.title, old, outcome));
  say(`Wrote ${shown(file)}`);
  for (const line of [...findings(old, outcome), ...section("Left to do", leftToDo(old))]) say(line);
  say("");
  reportMessages(messagesOf(outcome.diagnostics));
  const steps = [
    ...(readConfig(tsconfig).fileNames.includes(file) ? [] : [`add ${shown(file)} to ${shown(tsconfig)}`]),
    ...(outcome.diagnostics.some(isError) ? ["mend the errors"] : []),
    ...(outcome.unread.length > 0 ? ["look at what was not read"] : []),
    "run di-gen, and keep di-gen migrate --check in CI until the old container is gone",
  ];
  say(`Next: ${steps.join(", ")}.`);
  return exitStatus.fine;
}

function check(migration: Migration, file: string | undefined, strict: boolean): number {
  const { old, library } = migration;
  const outcome = migration.check(file);
  say(summary(library.title, old, outcome));
  for (const line of [...findings(old, outcome), ...section("Not compared", old.notes)]) say(line);
  const fails = reportMessages(messagesOf(outcome.diagnostics.filter(isError)));
  const isUnsure = strict && outcome.unread.length > 0;
  if (isUnsure) say("\n--strict fails on what is not read.");
  return fails || isUnsure || outcome.differences.length > 0 ? exitStatus.wiring : exitStatus.fine;
}
