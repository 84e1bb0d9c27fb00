import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type * as TS from "typescript";
import { relativePath } from "../../transformer/index.js";
import { CommandError } from "../command-error.js";
import { ts } from "./compiler.js";
import { withCompilerDefaults } from "./defaults.js";

export interface Config extends TS.ParsedCommandLine {
  readonly path: string;
}

/** "No inputs were found": left to the message about a missing spec. */
const emptyProject = [18002, 18003];

export function findConfig(given: string | undefined): string {
  if (given === undefined) {
    const found = ts.findConfigFile(process.cwd(), (path) => ts.sys.fileExists(path));
    if (found) return found;
    throw new CommandError("There is no tsconfig.json in this folder or above it. Make one, or name one with -p.");
  }
  const path = statSync(given, { throwIfNoEntry: false })?.isDirectory() ? join(given, "tsconfig.json") : given;
  if (!ts.sys.fileExists(path)) throw new CommandError(`${path} does not exist. Give -p a tsconfig or its folder.`);
  return path;
}

export function readConfig(given: string): Config {
  // Packages resolve to real paths. A project that is reached through a link must too, or its files would load twice.
  const folder = dirname(resolve(given));
  const path = resolve(given)
    .replace(folder, () => ts.sys.realpath?.(folder) ?? folder)
    .replaceAll("\\", "/");
  const errors: TS.Diagnostic[] = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  });
  if (parsed)
    errors.push(...ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !emptyProject.includes(code)));
  if (!parsed || errors.length > 0) {
    throw new CommandError(
      [`${relativePath(process.cwd(), path)} cannot be read:`, ...errors.slice(0, 5).map(describe)].join("\n  "),
    );
  }
  return { ...parsed, path, options: withCompilerDefaults(parsed.options, dirname(path)) };
}

function describe({ file, start, code, messageText }: TS.Diagnostic): string {
  const message = `error TS${code}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  if (!file || start === undefined) return message;
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return `${relativePath(process.cwd(), file.fileName)}(${line + 1},${character + 1}): ${message}`;
}
