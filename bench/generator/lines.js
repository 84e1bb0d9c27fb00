// A line of the generator's table: what was measured, against what, the ratio, and the target with its verdict.
import { seconds, spread, verdict, whole } from "../support/markdown.js";
import { median, ratio } from "../support/statistics.js";

export const head = ["Work", "di-gen", "Against", "Ratio", "Target"];

export function ratioLine(title, values, baseline, show, target) {
  const result = ratio(values, baseline);
  const judged = target ? `at most ${target}: ${verdict(result.value <= target)}` : "none";
  return [title, show(median(values)), show(median(baseline)), spread(result), judged];
}

export function timeLine(title, runs, baseline, clock, target) {
  const times = (results) => results.map((result) => result[clock]);
  return ratioLine(title, times(runs), times(baseline), seconds, target);
}

export function memoryLine(title, runs, baseline, target) {
  const peaks = (results) => results.map(({ memory }) => memory);
  return ratioLine(title, peaks(runs), peaks(baseline), (megabytes) => `${whole(megabytes)} MB`, target);
}
