import { join } from "node:path";
import { checkout } from "./project";

const load = (path) => globalThis.requireOutsideJest(join(checkout, "test/packages/sarif/node_modules", path));

/** Fails unless the log follows the schema of SARIF 2.1.0. */
export function expectSarif(log) {
  const validate = new (load("ajv"))({ logger: false, schemaId: "id", format: "full" })
    .addMetaSchema(load("ajv/lib/refs/json-schema-draft-04.json"))
    .compile(load("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));
  validate(log);
  expect(validate.errors).toBeNull();
  expect(validate({ ...log, runs: [{ ...log.runs[0], results: [{ level: "bad" }] }] })).toBe(false);
}
