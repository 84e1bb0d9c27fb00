import { runNode, checkout } from "../support/project";

/** Runs outside Jest, whose `Map` and `URL` are not those of the built code. */
function differences(code) {
  const program = `const { wiringDifferences } = require("di-gen/testing");
    class Db { constructor(url) { this.url = url; } }
    class Copier { constructor(from, to) { this.from = from; this.to = to; } }
    console.log(JSON.stringify(wiringDifferences(...(() => { ${code} })())));`;
  const { stdout, stderr } = runNode(checkout, ["-e", program]);
  return stderr || JSON.parse(stdout);
}

test("equal wirings have no difference, whatever their loops, getters and thunks", () => {
  const code = `const build = (thunk) => {
      const copier = new Copier(new Db(new URL("db://a")), [new Map([["k", new Set([1n])]]), Buffer.from("x"), NaN]);
      Object.defineProperty(copier, "lazy", { enumerable: true, get() { throw new Error("read"); } });
      return { copier: Object.assign(copier, { self: copier, thunk, arrow: () => 1 }) };
    };
    return [build(() => 1), build(() => 2)];`;
  expect(differences(code)).toEqual([]);
});

test("a difference of class, sharing or value has its path, and no value is printed", () => {
  const code = `class Fake extends Db {}
    const one = new Db("secret");
    const Twin = class Db {};
    return [
      { a: new Copier(one, one), b: new Copier(new Db("x"), new Db("x")), c: one, d: new Db(), e: [parseInt, new Date(1)],
        f: new Map([["secret-key", new URL("db://secret-1")]]), gone: 1 },
      { a: new Copier(new Db("secret"), new Db("secret-2")), b: new Copier(...Array(2).fill(new Db("x"))), c: new Fake(),
        d: new Twin(), e: [parseFloat, new Date(2), null], f: new Map([["secret-key", new URL("db://secret-2")]]) },
    ];`;
  expect(differences(code)).toEqual([
    "c was a Db, and is now a Fake.",
    "d is a Db of another class with the same name.",
    "gone was a number, and is now missing.",
    "a.from and a.to were one object, and are now two.",
    "b.from and b.to were two objects, and are now one.",
    "e[0] is another function.",
    "e[1] has another value.",
    "e[2] was missing, and is now null.",
    "f<value 0> has another value.",
    "a.to.url has another value.",
  ]);
});

test("a chain that is deeper than the call stack is walked to its end", () => {
  const code = `const chain = (end) => { let top = end; for (let n = 0; n < 20000; n++) top = [top]; return { top }; };
    return [chain(1), chain(2)];`;
  expect(differences(code)).toEqual([`top${"[0]".repeat(20_000)} has another value.`]);
});
