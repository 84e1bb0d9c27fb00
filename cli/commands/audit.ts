import { type Audit, auditApp } from "../../transformer/foreign/audit/audit.js";
import { graphOf } from "../../transformer/foreign/audit/graph.js";
import { ownProvidersIn } from "../../transformer/foreign/audit/providers.js";
import { groupBy } from "../../transformer/group-by.js";
import { findConfig } from "../../transformer/project/config/find-config.js";
import { Disk } from "../../transformer/project/disk.js";
import { isError } from "../../transformer/results.js";
import type { Arguments } from "../arguments.js";
import { exitStatus } from "../command-error.js";
import { formatterFor } from "../formats/formats.js";
import { section } from "../migrate-report.js";
import { messagesOf } from "../outcome.js";
import { reportMessages, say } from "../report.js";
import { asShortRun } from "../short-run.js";
import { withProgress } from "../terminal/progress.js";
import { counted, printable } from "../views/words.js";

export function auditCommand(args: Arguments): number {
  const formatter = formatterFor(args.format);
  const audit = auditWithProgress(args);
  const { diagnostics, unread } = audit;
  const messages = messagesOf(diagnostics, args.strict);
  if (formatter) {
    say(formatter({ diagnostics, unread }));
  } else {
    [summaryOf(audit), ...section("Not read", eachOnce(unread))].forEach(say);
    if (messages.length + unread.length > 0) say("");
    if (messages.length === 0) say(`Found no fault${unread.length > 0 ? " in what was read" : ""}.`);
    reportMessages(messages);
  }
  return messages.some(({ fails }) => fails) ? exitStatus.wiring : exitStatus.fine;
}

/** The graph holds the warnings too, so only the errors are printed beside it. */
export function auditedGraph(args: Arguments) {
  const audit = auditWithProgress(args);
  return { graphs: [graphOf(audit)], diagnostics: audit.diagnostics.filter(isError) };
}

function auditWithProgress({ project, from, container }: Arguments): Audit {
  const disk = new Disk();
  const tsconfig = findConfig(project, disk);
  return withProgress(0, (progress) =>
    asShortRun(() =>
      auditApp({ tsconfig, from, loading: { disk, onDemand: true, ...(progress && { progress }) } }, container),
    ),
  );
}

/** A large app says the same of one package in dozens of places. */
function eachOnce(notes: Audit["unread"]): Audit["unread"] {
  return [...groupBy(notes, ({ text }) => text)].map(([text, { 0: first, length }]) => ({
    place: first!.place,
    text: printable(length > 1 ? `${text} (and ${counted(length - 1, "more place")})` : text),
  }));
}

function summaryOf({ title, inventory }: Audit): string {
  const { name, fetches } = inventory;
  const own = ownProvidersIn(inventory);
  const needs = [...fetches, ...own.flatMap((provider) => provider.needs)];
  const unread = needs.filter(({ gets }) => gets.kind === "unread").length;
  const read = `Read ${counted(own.length, "provider")} and ${counted(needs.length, "need")} of ${printable(name)} (${title}).`;
  return unread > 0 ? `${read} ${counted(unread, "need")} could not be checked.` : read;
}
