import type { Terminal, WordReader } from "./services.js";

/** What the caller sees of a command. di-gen fills in its other parameters. */
export type Command = (files: string[]) => Promise<void>;

export async function count(files: string[], reader: WordReader, terminal: Terminal): Promise<void> {
  for (const file of files) terminal.print(`${(await reader.wordsOf(file)).length} ${file}`);
}

export async function top(files: string[], limit: number, reader: WordReader, terminal: Terminal): Promise<void> {
  const counts = new Map<string, number>();
  for (const file of files) {
    for (const word of await reader.wordsOf(file)) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const commonest = [...counts].sort(([, a], [, b]) => b - a).slice(0, limit);
  for (const [word, times] of commonest) terminal.print(`${times} ${word}`);
}
