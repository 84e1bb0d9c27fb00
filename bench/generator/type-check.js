// What the generated file adds to the user's own type check.
import { classesSource, importClasses, service, typeOf } from "../support/graphs.js";
import { whole } from "../support/markdown.js";
import { interleave } from "../support/statistics.js";
import { timeLine } from "./lines.js";
import { createProject } from "./projects.js";

/** Ten layers, in which each service needs three of the layer below. */
function layers(size) {
  const width = size / 10;
  const name = (layer, index) => `service${layer}x${index % width}`;
  return Array.from({ length: size }, (_, position) => {
    const [layer, index] = [Math.floor(position / width), position % width];
    const needs = layer === 0 ? [] : [0, 1, 7].map((step) => name(layer - 1, index + step));
    return service(name(layer, index), undefined, needs);
  });
}

const importFile = (type) => `import { ${type} } from "./${type}.js";\n`;

/** In one file, the services cost the compiler next to nothing, so the generated file weighs the most. */
const layouts = {
  "in one file": (graph, top) => ({ files: { "src/services.ts": classesSource(graph) }, imports: importClasses(top) }),
  "in a file each": (graph, top) => ({
    files: Object.fromEntries(
      graph.map((each) => [
        `src/${each.type}.ts`,
        each.needs.map(typeOf).map(importFile).join("") + classesSource([each]),
      ]),
    ),
    imports: top.map(({ type }) => importFile(type)).join(""),
  }),
};

/** The top layer are the roots. */
function sources(graph, layout, place) {
  const top = graph.slice(-graph.length / 10);
  const { files, imports } = layouts[layout](graph, top);
  const roots = `{\n${top.map(({ name, type }) => `  ${name}: ${type};\n`).join("")}}`;
  const container =
    place === "the container"
      ? `container<${roots}>()`
      : `container<{}>(scope<${roots}>("request", scoped(${top.map(({ type }) => type).join(", ")})))`;
  return {
    ...files,
    "src/container.ts": `import { container, scope, scoped } from "di-gen";
${imports}
export const App = ${container};
`,
  };
}

export function typeCheck(workspace, { isQuick }) {
  const shapes = (isQuick ? [1000] : [1000, 10_000]).flatMap((size) =>
    Object.keys(layouts).flatMap((layout) => ["the container", "a scope"].map((place) => ({ size, layout, place }))),
  );
  return shapes.map(({ size, layout, place }, index) => {
    const [wired, bare] = ["wired", "bare"].map((name) =>
      createProject(workspace, `check-${index}-${name}`, sources(layers(size), layout, place)),
    );
    wired.generate();
    const trials = [wired, bare].map((project) => () => project.run7(["--noEmit"]));
    const title = `Type check with the generated file: ${whole(size)} providers ${layout}, roots in ${place}`;
    return timeLine(title, ...interleave(isQuick ? 1 : 5, trials), "cpu");
  });
}
