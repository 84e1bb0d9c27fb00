// What a test file is, for every stage. Each path counts from the folder of the tsconfig, with forward slashes.

/** The manual's definition. Auto-wiring and `discover` pass over these files, so a wider one would change users' wiring. */
export function isTestFile(path: string): boolean {
  return /\.(test|spec)\.[^/]*$|(^|\/)(test|__tests__|__mocks__)\//.test(path);
}

const hints = [
  /(^|\/)(tests?|e2e|spec|testing|test[-_]?(utils|helpers)|cypress|fixtures|mocks?|fakes?|stubs?|__\w+__)\//i,
  /\.(e2e|fixtures?|stories|(\w+-)?spec)\.[^/]*$|[_.]test\.[^/]*$|[-_.](mocks?|fakes?|stubs?)\.[^/]*$/i,
  /(^|\/)([Mm]ock|[Ff]ake|[Ss]tub)s?[-_.A-Z][^/]*$/,
];

/** A test file, or one whose name suggests that it is there for tests. That is grounds for a question, and no more. */
export function mayBeForTests(path: string): boolean {
  return isTestFile(path) || hints.some((pattern) => pattern.test(path));
}
