// A line of the generator's table: what was measured, against what, and the ratio.
import { seconds, spread, whole } from "../support/markdown.js";
import { median, ratio } from "../support/statistics.js";

export const head = ["Work", "di-gen", "Against", "Ratio"];

export function ratioLine(title, values, baseline, show) {
  return [title, show(median(values)), show(median(baseline)), spread(ratio(values, baseline))];
}

export function timeLine(title, runs, baseline, clock) {
  const times = (results) => results.map((result) => result[clock]);
  return ratioLine(title, times(runs), times(baseline), seconds);
}

export function memoryLine(title, runs, baseline) {
  const peaks = (results) => results.map(({ memory }) => memory);
  return ratioLine(title, peaks(runs), peaks(baseline), (megabytes) => `${whole(megabytes)} MB`);
}
