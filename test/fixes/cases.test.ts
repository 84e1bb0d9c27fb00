// Every fix that a case's diagnostics give as edits is made, one at a time.
import { allCases, projectOf, readCase } from "../support/cases";
import { diagnose, tryEachFix } from "./support";

const cases = allCases()
  .filter((name) => Object.keys(readCase(name).files).some((file) => /^(diagnostics|guesses)\.txt$/.test(file)))
  // Each fix would load the package's types again.
  .filter((name) => !name.startsWith("packages/"));

const leavesNothingOpen = /\badd (\.\w+|[a-z]\w+)[<(][^…\n]*$/m;

test.each(cases)("%s", (name) => {
  const { files, settings } = readCase(name);
  const folder = projectOf(files, {
    ...settings,
    compilerOptions: { ...settings.compilerOptions, skipLibCheck: true },
  });
  const diagnostics = diagnose(folder, settings.flags);
  expect(diagnostics).not.toEqual([]);
  const wordsAlone = diagnostics.filter(({ printed, fixes }) => leavesNothingOpen.test(printed) && fixes.length === 0);
  expect(wordsAlone.map(({ printed }) => printed)).toEqual([]);
  expect(tryEachFix(folder, settings.flags)).toEqual([]);
});
