// The Nest reader, judged by the real Nest: on written apps, and on a few random ones.
import { checkout, runNode } from "../support/project";

function judged(script, ...flags) {
  const { stdout, stderr } = runNode(checkout, [`test/containers/${script}/main.mjs`, ...flags]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test.each(["nest-10", "nest-12"])(
  "on %s, each written app is read, listed as not read, or refused as Nest refuses it",
  (target) => {
    const forms = Object.entries(judged("forms", target)[target]);
    expect(forms.length).toBeGreaterThan(40);
    expect(forms.filter(([, faults]) => faults.length > 0)).toEqual([]);
  },
  300_000,
);

test("no need of a random app differs if it is called equal", () => {
  const { nest } = judged("random", "nest-11", "--apps", "16");
  expect(nest.failed).toBe(0);
  expect(nest["needs and roots compared live"]).toBeGreaterThan(50);
}, 300_000);

test("the audit of a random app has an error if Nest fails, and only then", () => {
  const { nest } = judged("random", "nest-11", "--audit", "--apps", "24");
  expect(nest.failed).toBe(0);
  expect(nest["fails: an error"]).toBeGreaterThan(4);
}, 300_000);
