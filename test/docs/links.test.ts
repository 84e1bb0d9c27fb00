import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { checkout } from "../support/project";
import { anchorsOf, pages, readPage, relativeLinksOf } from "./markdown";

function resolves(page, link) {
  const [file, anchor] = link.split("#");
  const path = file ? posix.join(posix.dirname(page), file) : page;
  if (!existsSync(join(checkout, path))) return false;
  return !anchor || anchorsOf(readPage(path)).includes(anchor);
}

test.each([...pages, "CONTRIBUTING.md", "bench/README.md", "examples/README.md"])("the links of %s resolve", (page) => {
  expect(relativeLinksOf(readPage(page)).filter((link) => !resolves(page, link))).toEqual([]);
});

test("the README links to every page of the manual", () => {
  const linked = relativeLinksOf(readPage("README.md"));
  expect(pages.filter((page) => !["README.md", ...linked].includes(page))).toEqual([]);
});
