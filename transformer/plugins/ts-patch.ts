// di-gen/plugin: { "transform": "di-gen/plugin", "transformProgram": true } in a tsconfig's plugins.
import type * as TS from "typescript";
import { withErrors, withWiring } from "./compilation.js";
import { generalError } from "./diagnostics.js";
import { optionFault, type PluginOptions } from "./options.js";
import { mayHaveSpecs, takeOver, unsupported } from "./programs.js";

const tsPatchOptions = ["transformProgram", "transform", "name", "import", "isEsm", "tsConfig", "resolvePathAliases"];

function transformProgram(
  program: TS.Program,
  host: TS.CompilerHost | undefined,
  options: PluginOptions,
  extras: { readonly ts: typeof TS },
): TS.Program {
  // Without "transformProgram", ts-patch passes three arguments, and only once it is emitting.
  if (extras === undefined) {
    process.stderr.write('di-gen: add "transformProgram": true beside "transform": "di-gen/plugin" in the tsconfig.\n');
    process.exit(2);
  }
  const { ts } = extras;
  const compilerOptions = program.getCompilerOptions();
  // A patched compiler also serves editors, whose text is not saved, and tools that transpile one file at a time.
  if (host?.getCancellationToken || compilerOptions.noResolve) return program;
  const fault = unsupported(ts) ?? optionFault(options, tsPatchOptions);
  if (fault !== undefined) return withErrors(program, [generalError(ts, fault)]);
  if (!mayHaveSpecs(program)) return program;
  return withWiring(takeOver(ts, program), host ?? ts.createCompilerHost(compilerOptions), options);
}

export = transformProgram;
