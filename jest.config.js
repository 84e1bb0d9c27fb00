module.exports = {
  roots: ["<rootDir>/test", "<rootDir>/examples/testing"],
  testEnvironment: "<rootDir>/test/support/environment.js",
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns: ["/node_modules/", "/test/cases/", "/test/fixtures/"],
  modulePathIgnorePatterns: ["/test/cases/", "/test/fixtures/"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  // Tests run real compilers and servers, often on two busy cores.
  testTimeout: 180_000,
  maxWorkers: "100%",
  workerIdleMemoryLimit: "2GB",
};
