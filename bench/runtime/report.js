import { figure, spread, table, whole } from "../support/markdown.js";
import { median, ratio } from "../support/statistics.js";
import { bare, diGen, handWritten, obstacleFor, peers, standalone } from "./contestants/index.js";

const units = { loop: (ns) => `${figure(ns)} ns`, start: (ms) => `${figure(ms)} ms`, size: (b) => `${whole(b)} B` };

function summarise({ row, entries }) {
  const entryOf = (contestant) => entries.find((entry) => entry.contestant === contestant);
  const baseline = entryOf(handWritten).samples;
  const score = ({ samples }) => (row.kind === "size" ? median(samples) : ratio(samples, baseline).value);
  const show = ({ samples }) => (row.kind === "size" ? units.size(median(samples)) : spread(ratio(samples, baseline)));
  const [best] = entries.filter(({ contestant }) => peers.includes(contestant)).sort((a, b) => score(a) - score(b));
  const standing = (one, other) => {
    if (row.kind === "size") return score(one) < score(other) ? "ahead" : "**behind**";
    const [a, b] = [one, other].map(({ samples }) => ratio(samples, baseline));
    return a.high < b.low ? "ahead" : a.low > b.high ? "**behind**" : "tie";
  };
  return { row, entryOf, show, best, standing, unit: units[row.kind](median(baseline)) };
}

function diGenLines({ row, entryOf, show, best, standing, unit }) {
  return [diGen, standalone, bare].filter(entryOf).map((contestant) => {
    const entry = entryOf(contestant);
    return [
      contestant === diGen ? row.title : `${row.title}, \`${contestant.name.replace("di-gen ", "")}\``,
      unit,
      show(entry),
      best ? standing(entry, best) : "",
    ];
  });
}

function peerCell({ row, entryOf, show }, peer) {
  const entry = entryOf(peer);
  return entry ? `${show(entry)}<br>${entry.form.name}` : obstacleFor(peer, row);
}

/** `results` holds the entries of each row that ran. */
export function runtimeTables(results, contestants) {
  const summaries = results.map(summarise);
  const chosen = peers.filter((peer) => contestants.includes(peer));
  const lines = summaries.flatMap(diGenLines);
  const peerLines = summaries
    .filter(({ best }) => best)
    .map((each) => [each.row.title, ...chosen.map((peer) => peerCell(each, peer))]);
  const head = ["Work", "Hand-written", "di-gen", "Against the best peer"];
  return [
    "### Run time, in times hand-written",
    ...(lines.length > 0 ? [table(head, lines)] : []),
    ...(peerLines.length > 0 ? [table(["Work", ...chosen.map(({ name }) => name)], peerLines)] : []),
  ];
}
