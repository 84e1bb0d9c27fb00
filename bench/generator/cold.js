import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { whole } from "../support/markdown.js";
import { interleave } from "../support/statistics.js";
import { memoryLine, timeLine } from "./lines.js";
import { createProject, generatedFile, manyFiles, outsideProject } from "./projects.js";

function compare(title, project, rounds, clock, check = () => {}) {
  const generateTwice = () => {
    const cold = project.generateCold();
    check();
    const unchanged = project.generate();
    check();
    return { cold, unchanged };
  };
  const [pairs, tsc] = interleave(rounds, [generateTwice, project.typeCheck]);
  const cold = pairs.map((pair) => pair.cold);
  const unchanged = pairs.map((pair) => pair.unchanged);
  const lines = [
    timeLine(`${title}: cold run against \`tsc --noEmit\``, cold, tsc, clock, 0.8),
    memoryLine(`${title}: peak memory against \`tsc --noEmit\``, cold, tsc, 1),
    timeLine(`${title}: unchanged run against cold`, unchanged, cold, clock, 0.2),
  ];
  return { cold, lines };
}

export function cold(workspace, { isQuick, clock }) {
  const counts = isQuick ? [1000] : [1000, 10_000];
  const [small, large] = counts.map((count) => {
    const project = createProject(workspace, `files-${count}`, manyFiles(count));
    const check = () => {
      const built = readFileSync(join(project.folder, generatedFile), "utf8").match(/new DefaultService\d+\(/g);
      assert.equal(new Set(built).size, count, "the generated file does not build every class");
    };
    return compare(`${whole(count)} files`, project, isQuick ? 1 : count > 1000 ? 7 : 11, clock, check);
  });
  if (!large) return small.lines;
  return [
    ...small.lines,
    ...large.lines,
    timeLine("10,000 files against 1,000: time", large.cold, small.cold, clock, 10),
    memoryLine("10,000 files against 1,000: peak memory", large.cold, small.cold, 10),
  ];
}

export function outside(workspace, { isQuick, clock, projects }) {
  return projects.flatMap((tsconfig) => {
    const project = outsideProject(workspace, tsconfig);
    // The project's own code may import the generated file.
    project.generate();
    const name = basename(tsconfig.endsWith(".json") ? dirname(tsconfig) : tsconfig);
    return compare(name, project, isQuick ? 1 : 5, clock).lines;
  });
}
