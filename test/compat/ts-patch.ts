import { rmSync } from "node:fs";
import { join } from "node:path";
import { generatedText } from "../plugins/greeter";
import { attempt, installShop, run, shopOutput } from "../support/packing";
import { readTree, writeTree } from "../support/project";

/** The plugin must give the command's bytes and errors, in each of these modes of tspc. Returns the project. */
export function expectPluginToMatchCommand(packages, modes) {
  const folder = installShop(packages, { plugins: [{ transform: "di-gen/plugin", transformProgram: true }] });
  const sound = readTree(join(folder, "src"))["container.ts"];
  const broken = sound
    .replace("JsonCodec, OrderCodec),", "OrderCodec), autowire(false),")
    .replace("{ ", "{ autowire, ");
  run(folder, "di-gen");
  const wanted = generatedText(folder);
  writeTree(folder, { "src/container.ts": broken });
  const [wantedError] = attempt(folder, "di-gen").stderr.split("\n\n");
  expect(wantedError).toContain("error DI001");

  for (const mode of modes) {
    for (const path of ["src/container.gen.ts", "out", "tsconfig.tsbuildinfo"])
      rmSync(join(folder, path), { recursive: true, force: true });
    writeTree(folder, { "src/container.ts": sound });
    run(folder, "tspc", ...mode);
    expect(generatedText(folder)).toBe(wanted);
    if (!mode.includes("--noEmit")) expect(run(folder, "node", "out/main.js")).toBe(shopOutput);

    writeTree(folder, { "src/container.ts": broken });
    const { status, stdout } = attempt(folder, "tspc", ...mode);
    expect(stdout.replace(/TS99\d{4}: /g, "")).toContain(wantedError);
    expect(status).not.toBe(0);
  }
  return folder;
}
