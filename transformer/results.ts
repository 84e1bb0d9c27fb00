// The part of the stages' entry that deals with their results. A run that is recalled from the cache loads no more.
export {
  type Diagnostic,
  type Edit,
  type Fix,
  isError,
  isGuess,
  isPlace,
  type Place,
  severityOf,
  type Text,
} from "./diagnostics/diagnostic.js";
export { type CodeInfo, type DiagnosticCode, registry } from "./diagnostics/registry.js";
export { relativePath, renderDetails, renderDiagnostic, renderText } from "./diagnostics/render.js";
export type { GeneratedFile, GenerateOptions, Generation } from "./generate.js";
export { commandOf, generatedPathOf, hasGeneratedName, isGenerated } from "./generated-file.js";
