import { isError } from "../../transformer/index.js";
import type { Arguments } from "../arguments.js";
import { exitStatus } from "../command-error.js";
import { messagesOf } from "../outcome.js";
import { reportMessages } from "../report.js";
import { explain } from "../views/why.js";
import { selectGraphs } from "./select-graphs.js";

export async function whyCommand(args: Arguments): Promise<number> {
  const { graphs, diagnostics } = await selectGraphs(args);
  const { found, text } = explain(args.operands[0] ?? "", graphs);
  (found ? process.stdout : process.stderr).write(text);
  if (reportMessages(messagesOf(diagnostics.filter(isError)))) return exitStatus.wiring;
  return found ? exitStatus.fine : exitStatus.usage;
}
