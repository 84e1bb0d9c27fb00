// The workspace example in a temporary folder, with the links that an install would make.
import { join } from "node:path";
import { checkout, packages, readTree, temporaryFolder, writeTree } from "../support/project";
import { folderOf } from "./example";

export const libraries = ["platform", "core"];

/** What the example's packages need from the registry is the checkout's own. */
export const thirdParties = () => ({
  ...packages("@opentelemetry", "@types", "pg", "zod", "typescript"),
  "node_modules/di-gen": { link: checkout },
});

export function workspaceFiles() {
  const files = Object.entries(readTree(folderOf("workspace")));
  return Object.fromEntries(files.filter(([path]) => !/(^|\/)(node_modules|dist)\//.test(path)));
}

export function linkedWorkspace() {
  const root = temporaryFolder();
  const links = libraries.map((name) => [`node_modules/@letters/${name}`, { link: join(root, name) }]);
  writeTree(root, { ...workspaceFiles(), ...thirdParties(), ...Object.fromEntries(links) });
  return root;
}
