// Audits apps in this process, and lets their real containers judge.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { appWith } from "../migrate/apps";
import { loadBuilt, readTree, runNode } from "../support/project";
import { compile } from "../support/wiring";

const { auditApp } = loadBuilt("transformer/foreign/audit/audit.js");
const { Disk } = loadBuilt("transformer/project/disk.js");
const { isError, renderDiagnostic } = loadBuilt("transformer/results.js");

const parsed = new Map();
afterAll(() => parsed.clear());

/** A CommonJS app. Its main.ts exports `start`, which asks the container for all that the app uses. */
export function commonJsApp(library, sources) {
  return appWith(library, sources, { "package.json": { name: "app" } });
}

export function audit(folder) {
  const search = { tsconfig: join(folder, "tsconfig.json"), parsed, loading: { disk: new Disk() } };
  const { diagnostics, unread } = auditApp(search);
  return {
    diagnostics: [...diagnostics],
    text: diagnostics.map((each) => `${renderDiagnostic(each, folder)}\n`).join(""),
    errors: [...diagnostics].filter(isError).map(({ code }) => code),
    unread: [...unread].map(({ text }) => text),
  };
}

/** Runs `di-gen audit` in this process, which saves loading the compiler each time. */
export function command(folder, ...args) {
  const real = globalThis.requireOutsideJest("node:process");
  const [home, printed] = [real.cwd(), { stdout: "", stderr: "" }];
  const spies = Object.keys(printed).map((name) =>
    jest.spyOn(real[name], "write").mockImplementation((chunk) => Boolean((printed[name] += chunk))),
  );
  real.chdir(folder);
  try {
    const status = loadBuilt("cli/commands/audit.js").auditCommand(loadBuilt("cli/arguments.js").readArguments(args));
    return { status, ...printed };
  } catch (error) {
    if (!(error instanceof loadBuilt("transformer/project/failures.js").ProjectError)) throw error;
    return { status: 2, stdout: printed.stdout, stderr: `di-gen: ${error.message}` };
  } finally {
    real.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}

export function applyEdits(edits) {
  for (const { file, start, end, text } of [...edits].sort((one, other) => other.start - one.start)) {
    const old = readFileSync(file, "utf8");
    writeFileSync(file, old.slice(0, start) + text + old.slice(end));
  }
}

/** Compiles and starts the app. Gives what `start` returns, or `{ failure }`. */
export async function start(folder) {
  const out = join(folder, "out");
  rmSync(out, { recursive: true, force: true });
  const typeErrors = compile(folder);
  if (JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).type === "module") {
    const script = 'console.log(JSON.stringify(await (await import("./out/main.js")).start()) ?? "null")';
    const { status, stdout, stderr } = runNode(folder, ["--input-type=module", "-e", script]);
    return status === 0 ? { result: JSON.parse(stdout), typeErrors } : { failure: stderr };
  }
  const load = globalThis.requireOutsideJest;
  for (const name of Object.keys(readTree(out))) delete load.cache[join(out, name)];
  try {
    return { result: await load(join(out, "main.js")).start(), typeErrors };
  } catch (error) {
    return { failure: String(error) };
  }
}

/** The container fails, the audit says `wanted`, and after the edits of its first fix both are content. */
export async function expectMended(folder, wanted) {
  const { text, errors, diagnostics } = audit(folder);
  expect(text).toEqual(wanted);
  expect(errors).not.toEqual([]);
  expect(await start(folder)).toHaveProperty("failure");
  applyEdits(diagnostics.find(isError).fixes[0].edits);
  expect(audit(folder).errors).toEqual([]);
  const started = await start(folder);
  expect(started).toEqual({ result: started.result, typeErrors: "" });
  return started.result;
}

export const nestMain = (fetched = "undefined", imports = "") => `import { NestFactory } from "@nestjs/core";
import { AppModule } from "./app.js";
${imports}
export async function start() {
  const app = await NestFactory.createApplicationContext(AppModule, { logger: false, abortOnError: false });
  await app.init();
  return ${fetched};
}
`;

/** Puts an import of what each file uses from @nestjs/common on its first line. */
export function nestSources(sources) {
  const names = ["Controller", "forwardRef", "Global", "Inject", "Injectable", "Module", "Optional", "Scope"];
  const withImport = (text) => {
    const used = names.filter((name) => new RegExp(`(?<![\\w.])${name}[(.]`).test(text));
    return `${used.length > 0 ? `import { ${used.join(", ")} } from "@nestjs/common";` : ""}\n${text}\n`;
  };
  const files = Object.entries(sources).map(([name, text]) => [name, name === "main.ts" ? text : withImport(text)]);
  return { "main.ts": nestMain(), ...Object.fromEntries(files) };
}

export const nestApp = (sources) => commonJsApp("nest", nestSources(sources));

/** Matches a text that has these parts, in this order. */
export const says = (...parts) =>
  expect.stringMatching(new RegExp(parts.map((part) => part.replace(/[$()*+.?[\]{|}]/g, "\\$&")).join("[^]*")));
