import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const forbidImports = (files, regex, message) => ({
  files,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  { ignores: ["**/dist/", "**/*.gen.*", "test/cases/", "test/fixtures/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }] },
  },
  {
    files: ["{runtime,transformer,cli}/**/*.{ts,mts}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ["cli/views/page/**/*.ts"],
    languageOptions: { parserOptions: { project: "./cli/views/page/tsconfig.json" } },
  },
  { files: ["test/support/*.js", "bench/**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["runtime/owners/*.ts"], rules: { "@typescript-eslint/no-unsafe-declaration-merging": "off" } },
  forbidImports(
    ["transformer/{graph,emit,diagnostics}/**"],
    "^(typescript|ts-morph|node:fs)|/read/",
    "These stages know neither the compiler nor the disk.",
  ),
  forbidImports(["runtime/**"], "/(transformer|cli)/", "The runtime stands alone."),
  forbidImports(["cli/**"], "/transformer/(?!index\\.js$)", "Use the transformer's one entry."),
);
