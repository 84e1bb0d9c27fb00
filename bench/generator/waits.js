// How long a user waits for di-gen, beside the compilers that they wait for anyway.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { wideGraph } from "../support/graphs.js";
import { whole } from "../support/markdown.js";
import { interleave } from "../support/statistics.js";
import { editorOf } from "./edits.js";
import { heavyApp, heavyPackages } from "./heavy-app.js";
import { memoryLine, timeLine } from "./lines.js";
import { createProject, generatedFile, manyFiles, outsideProject, pathOf } from "./projects.js";

function compare(title, project, editedFile, rounds) {
  const editor = editorOf(editedFile);
  const generate = (expected) => {
    const result = project.generate();
    assert.match(result.stdout, expected, `${title}: di-gen did not do what the edit calls for`);
    return result;
  };
  const session = () => {
    try {
      const cold = project.generateCold();
      // The first run that finds a cache fills the rest of it.
      editor.editConstructor();
      generate(/Wrote/);
      const unchanged = generate(/up to date/);
      editor.editBody();
      const body = generate(/up to date/);
      editor.editConstructor();
      return { cold, unchanged, body, parameters: generate(/Wrote/) };
    } finally {
      editor.restore();
      project.settle();
    }
  };
  const [sessions, six, seven] = interleave(rounds, [session, project.checkWith6, project.checkWith7]);
  const runs = (name) => sessions.map((each) => each[name]);
  const line = (work, name, baseline) => timeLine(`${title}: ${work}`, runs(name), baseline, "cpu");
  return [
    line("nothing changed, against TypeScript 7", "unchanged", seven),
    line("a method was edited, against TypeScript 7", "body", seven),
    line("a constructor was edited, against TypeScript 7", "parameters", seven),
    line("cold, against TypeScript 6", "cold", six),
    memoryLine(`${title}: peak memory, against TypeScript 6`, runs("cold"), six),
  ];
}

function files(workspace, count, rounds) {
  const project = createProject(workspace, `files-${count}`, manyFiles(count));
  project.generate();
  const built = readFileSync(join(project.folder, generatedFile), "utf8").match(/new DefaultService\d+\(/g);
  assert.equal(new Set(built).size, count, "the generated file does not build every class");
  const edited = join(project.folder, pathOf(wideGraph(count).at(-2).name));
  return compare(`${whole(count)} files`, project, edited, rounds);
}

export function waits(workspace, { isQuick }) {
  return files(workspace, 1000, isQuick ? 1 : 7);
}

export function huge(workspace, { isQuick }) {
  return isQuick ? [] : files(workspace, 10_000, 3);
}

export function heavy(workspace, { isQuick }) {
  const project = createProject(workspace, "heavy", heavyApp, heavyPackages);
  const edited = join(project.folder, "src/order/service.ts");
  return compare("Heavy app", project, edited, isQuick ? 1 : 5);
}

export function outside(workspace, { isQuick, projects }) {
  return projects.flatMap(({ tsconfig, edited }) => {
    const project = outsideProject(workspace, tsconfig);
    // The project's own code may import the generated file.
    project.generate();
    const name = basename(tsconfig.endsWith(".json") ? dirname(tsconfig) : tsconfig);
    return compare(name, project, edited, isQuick ? 1 : 3);
  });
}
