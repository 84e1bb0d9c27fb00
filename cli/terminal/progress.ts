import { isFancy } from "./style.js";

const quietTime = 1000;
const frameTime = 100;
const clearLine = "\r\x1b[K";

/**
 * Shows the steps of a long run on one line of a terminal, and takes it away at the end. The work is synchronous, so
 * there is no timer: the line is drawn when the work reports. `start` is when the wait began.
 */
export function withProgress<T>(start: number, work: (progress?: (step: string) => void) => T): T {
  if (!isFancy(process.stderr)) return work();
  let drawn: { at: number; word: string } | undefined;
  try {
    return work((step) => {
      const at = performance.now();
      const [word = ""] = step.split(" ", 1);
      if (at - start < quietTime || (drawn?.word === word && at - drawn.at < frameTime)) return;
      drawn = { at, word };
      // A line that wraps could not be cleared.
      const line = `${step}…`.replace(/\p{Cc}/gu, " ").slice(0, (process.stderr.columns || 80) - 1);
      process.stderr.write(clearLine + line);
    });
  } finally {
    if (drawn) process.stderr.write(clearLine);
  }
}
