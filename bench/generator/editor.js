// The language server: a hover against a cold run, and its heap over many edits.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { wideGraph } from "../support/graphs.js";
import { figure } from "../support/markdown.js";
import { ratioLine } from "./lines.js";
import { createProject, manyFiles, pathOf, serviceFile } from "./projects.js";

const heapReporter = fileURLToPath(new URL("../support/heap.cjs", import.meta.url));

/** Opens the file of a service, and gives `work` the ways to ask about it and to edit it. */
async function withServer(workspace, folder, service, work) {
  const args = ["--expose-gc", "--require", heapReporter, workspace.cli, "lsp", "--stdio"];
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ["pipe", "pipe", "inherit", "ipc"] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  child.on("exit", () => connection.dispose());
  connection.listen();
  const uri = pathToFileURL(join(folder, pathOf(service.name))).href;
  let version = 1;
  try {
    await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
    const opened = { uri, version, languageId: "typescript", text: serviceFile(service) };
    await connection.sendNotification("textDocument/didOpen", { textDocument: opened });
    return await work({
      /** On the first parameter, whose provider the answer has to name. Gives the milliseconds. */
      async hover() {
        const lines = serviceFile(service).split("\n");
        const line = lines.findIndex((each) => each.includes("constructor"));
        const position = { line, character: lines[line].indexOf(service.needs[0]) };
        const start = performance.now();
        const hover = await connection.sendRequest("textDocument/hover", { textDocument: { uri }, position });
        const time = performance.now() - start;
        if (hover?.contents.value.toLowerCase().includes(`gets \`default${service.needs[0]}\``)) return time;
        throw new Error(`The hover does not name the provider of ${service.needs[0]}: ${JSON.stringify(hover)}`);
      },
      /** Reorders the parameters, without saving. */
      edit() {
        service.needs.push(service.needs.shift());
        const change = { textDocument: { uri, version: ++version }, contentChanges: [{ text: serviceFile(service) }] };
        return connection.sendNotification("textDocument/didChange", change);
      },
      async heap() {
        child.send("heap");
        return (await once(child, "message"))[0];
      },
    });
  } finally {
    child.kill();
  }
}

async function repeat(count, work) {
  const results = [];
  while (results.length < count) results.push(await work());
  return results;
}

async function hoverLines(workspace, isQuick) {
  const project = createProject(workspace, "hover", manyFiles(1000));
  const cold = Array.from({ length: isQuick ? 1 : 3 }, () => project.generateCold().wall);
  const milliseconds = (time) => `${figure(time)} ms`;
  return withServer(workspace, project.folder, wideGraph(1000).at(-2), async ({ hover, edit }) => {
    await hover();
    const hovers = await repeat(50, hover);
    const afterEdits = await repeat(isQuick ? 3 : 7, () => edit().then(hover));
    return [
      ratioLine("1,000 files: the slowest of 50 hovers against a cold run", [Math.max(...hovers)], cold, milliseconds),
      ratioLine("1,000 files: the first hover after an edit against a cold run", afterEdits, cold, milliseconds),
    ];
  });
}

async function heapLine(workspace, isQuick) {
  const { folder } = createProject(workspace, "edits", manyFiles(100));
  const count = isQuick ? 100 : 1000;
  return withServer(workspace, folder, wideGraph(100).at(-2), async ({ hover, edit, heap }) => {
    const heapAfter = (edits) => repeat(edits, () => edit().then(hover)).then(heap);
    const [early, late] = [await heapAfter(100), await heapAfter(count)];
    const title = `100 files: the language server's heap after ${count.toLocaleString("en-US")} more edits against the first 100`;
    return ratioLine(title, [late], [early], (bytes) => `${figure(bytes / 2 ** 20)} MB`);
  });
}

export async function editor(workspace, { isQuick }) {
  return [...(await hoverLines(workspace, isQuick)), await heapLine(workspace, isQuick)];
}
