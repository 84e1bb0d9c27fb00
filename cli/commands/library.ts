import { describeLibrary } from "../../transformer/project/library/describe.js";
import { writeFiles } from "../../transformer/project/output.js";
import { shown } from "../../transformer/project/paths.js";
import { exitStatus } from "../command-error.js";
import { messagesOf } from "../outcome.js";
import { reportMessages, say } from "../report.js";

export function libraryCommand(config: string): number {
  const { file, diagnostics } = describeLibrary(config);
  if (reportMessages(messagesOf(diagnostics))) return exitStatus.wiring;
  writeFiles([file]);
  say(`Wrote ${shown(file.path)}`);
  return exitStatus.fine;
}
