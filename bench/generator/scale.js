import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { chain, stackedDiamonds, wideGraph } from "../support/graphs.js";
import { seconds, whole } from "../support/markdown.js";
import { ratioLine } from "./lines.js";
import { createProject, endlessGeneric, generatedFile, listed, tooManyFound, tooManyListed } from "./projects.js";

export function output(workspace, { isQuick }) {
  const bytesPerProvider = (name, graph) => {
    const project = createProject(workspace, `output-${name}-${graph.length}`, listed(graph));
    project.generate();
    return [statSync(join(project.folder, generatedFile)).size / graph.length];
  };
  const shapes = [
    // Both sizes lie on one side of the 1,500 providers at which start-up is split into parts, for a line more each.
    ["singletons", wideGraph, isQuick ? 100 : 2000],
    ["stacked diamonds of transients", stackedDiamonds, isQuick ? 10 : 100],
  ];
  return shapes.map(([name, graphOf, size]) =>
    ratioLine(
      `Output per provider: ${whole(10 * size)} ${name} against ${whole(size)}`,
      bytesPerProvider(graphOf.name, graphOf(10 * size)),
      bytesPerProvider(graphOf.name, graphOf(size)),
      (bytes) => `${whole(bytes)} B`,
    ),
  );
}

/** Prints how many instances the root reaches, with a list of its own, since a chain is too deep for the stack. */
const countInstances = (root) => `import { createApp } from "./container.gen.js";
const reached = new Set<object>([createApp().${root}]);
for (const instance of reached) for (const need of Object.values(instance)) reached.add(need);
console.log(reached.size);
`;

export function large(workspace, { isQuick, clock }) {
  const graphs = [...(isQuick ? [] : [["10,000 providers", wideGraph(10_000)]]), ["A chain 2,000 deep", chain(2000)]];
  return graphs.map(([title, graph]) => {
    const files = { ...listed(graph), "src/main.ts": countInstances(graph.at(-1).name) };
    const project = createProject(workspace, `large-${graph.length}`, files);
    const steps = [project.generateCold(), project.run([workspace.tsc]), project.run(["out/main.js"])];
    assert.equal(Number(steps[2].stdout), graph.length, `${title}: the root does not reach every service`);
    const times = steps.map((step) => seconds(step[clock])).join(", ");
    return [`${title}: generate, compile with \`tsc\`, run`, times, "", ""];
  });
}

export function limits(workspace, { clock }) {
  const projects = [
    ["50,001 listed providers", tooManyListed, /DI009: .*providers/],
    ["generics that fan out past 50,000 providers", tooManyFound, /DI009: .*providers/],
    ["generics that nest without end", endlessGeneric, /DI009: .*deep/],
  ];
  return projects.map(([title, files, message]) => {
    const result = createProject(workspace, files.name, files()).generateCold({ statuses: [1] });
    assert.match(result.stderr, message);
    return [`Refuse ${title}`, seconds(result[clock]), "", ""];
  });
}
