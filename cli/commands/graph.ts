import { mkdirSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { writeFiles } from "../../transformer/index.js";
import type { Arguments } from "../arguments.js";
import { CommandError, exitStatus } from "../command-error.js";
import { analyse } from "../project/analyse.js";
import { reportDiagnostics, say, shown, withOutput } from "../report.js";
import { type GraphFormat, graphFormats, renderGraphs, ViewError } from "../views/index.js";
import { selectGraphs } from "./select-graphs.js";

const formatsByExtension: Record<string, GraphFormat> = { ".mmd": "mermaid", ".gv": "dot", ".htm": "html" };

export async function graphCommand(args: Arguments): Promise<number> {
  const { out } = args;
  const format = formatOf(args);
  if (out !== undefined && /\.[cm]?[jt]sx?$|(^|[\\/])(package|tsconfig[^\\/]*)\.json$/.test(out)) {
    throw new CommandError(`${out} looks like one of the project's own files. Give --out another name.`);
  }
  const analysis = analyse(args);
  const text = await renderGraphs(format, selectGraphs(analysis, args.container)).catch((error: unknown) => {
    throw error instanceof ViewError ? new CommandError(error.message) : error;
  });
  if (out === undefined) {
    process.stdout.write(text);
  } else {
    const path = resolve(out);
    makeFolder(dirname(path));
    withOutput(() => writeFiles([{ path, text }]));
    say(`Wrote ${shown(path)}`);
  }
  return reportDiagnostics(analysis.diagnostics) ? exitStatus.wiring : exitStatus.fine;
}

function formatOf({ format, out = "" }: Arguments): GraphFormat {
  const extension = extname(out).toLowerCase();
  const known = graphFormats.find((each) => each === (format ?? extension.slice(1)));
  if (known || format === undefined) return known ?? formatsByExtension[extension] ?? "json";
  throw new CommandError(`There is no format '${format}'. There are: ${graphFormats.join(", ")}.`);
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch {
    throw new CommandError(`Cannot make the folder ${shown(folder)}. Give --out another place.`);
  }
}
