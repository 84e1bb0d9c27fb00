import { makeProject } from "../support/project";
import { generate, generateAndRun } from "../support/wiring";

const range = (length) => Array.from({ length }, (_, index) => index);

/** A class per number, each needing the classes that `needsOf` names. */
function classes(count, needsOf) {
  const parameters = (index) => needsOf(index).map((need, at) => `readonly p${at}: C${need}`);
  const lines = range(count).map(
    (index) => `export class C${index} { n${index} = note(); constructor(${parameters(index)}) {} }`,
  );
  return `export const made = { count: 0 };\nconst note = (): number => ++made.count;\n${lines.join("\n")}`;
}

function project(services, spec, main = "") {
  return makeProject({
    "src/services.ts": services,
    "src/container.ts": `import * as di from "di-gen";\nimport * as s from "./services.js";\nexport const App = ${spec};`,
    "src/main.ts": `import { createApp } from "./container.gen.js";\nimport { made } from "./services.js";\n${main}`,
  });
}

const previous = (index) => (index > 0 ? [index - 1] : []);

test("a chain 2,000 deep runs in the container and in a scope", () => {
  const spec = `di.container<{ top: s.C1999 }>(di.scope<{ top: s.C1999 }>("job"))`;
  const main =
    "const app = createApp(); console.log(made.count); void app.createJobScope().top; console.log(made.count);";
  expect(generateAndRun(project(classes(2000, previous), spec, main)).stdout).toBe("2000\n4000\n");
});

test("10,000 providers generate, type-check and run", () => {
  const children = (index) => [1, 2, 3].map((step) => 3 * index + step).filter((child) => child < 10_000);
  const folder = project(
    classes(10_000, children),
    "di.container<{ top: s.C0 }>()",
    "createApp(); console.log(made.count);",
  );
  expect(generateAndRun(folder).stdout).toBe("10000\n");
});

test("stacked diamonds of transients give output that grows with the graph, not with its paths", () => {
  const sizeAt = (depth) => {
    const services = classes(depth, (index) => [...previous(index), ...previous(index)]);
    const spec = `di.container<{ top: s.C${depth - 1} }>(di.autowire("transient"))`;
    return generate(project(services, spec)).files[0].text.length;
  };
  expect(sizeAt(200) / sizeAt(100)).toBeLessThan(2.1);
});

test("many async providers round one sync hub give output that grows with their number, and start in order", () => {
  const hubProject = (count) => {
    const provider = (name, needs) =>
      `export class ${name} {}\nexport const make${name} = async (${needs}) => (made.count++, new ${name}());`;
    const services = [
      "export const made = { count: 0 };",
      `export class Hub { readonly seen = made.count; constructor(${range(count).map((n) => `_in${n}: In${n}`)}) {} }`,
      ...range(count).flatMap((n) => [provider(`In${n}`, ""), provider(`Out${n}`, "_hub: Hub")]),
    ];
    const roots = range(count).map((n) => `out${n}: s.Out${n}`);
    const spec = `di.container<{ hub: s.Hub; ${roots} }>(di.singleton(${range(count).map((n) => `s.makeIn${n}, s.makeOut${n}`)}))`;
    return project(services.join("\n"), spec, "console.log((await createApp()).hub.seen, made.count);");
  };
  const small = generateAndRun(hubProject(100));
  expect(small.stdout).toBe("100 200\n");
  expect(generate(hubProject(200)).files[0].text.length / small.files[0].text.length).toBeLessThan(2.1);
});

test("a cycle 2,000 long is one short error", () => {
  const { codes, diagnostics } = generate(
    project(
      classes(2000, (index) => [(index + 1) % 2000]),
      "di.container<{ top: s.C0 }>()",
    ),
  );
  expect(codes).toEqual(["DI002"]);
  expect(diagnostics).toContain("C0 -> C1 -> C2 -> C3 -> C4 -> C5 -> (1989 more) -> C1995");
});

test("more than 50,000 listed providers are refused", () => {
  const spec = `di.container<{ top: s.C0 }>(di.singleton(${range(50_001).map(() => "s.C0")}))`;
  const { diagnostics, files } = generate(project(classes(1, previous), spec));
  expect(diagnostics).toMatch(
    /^src\/container.ts\(3,14\): error DI009: App has more than 50,000 providers\n {2}fix: .*\n$/,
  );
  expect(files).toEqual([]);
});

test("generics may nest 32 deep, and no deeper", () => {
  const services =
    "export const made = 1;\nexport class Box<T> { constructor(readonly content: T) {} }\nexport class Leaf {}";
  const spec = (depth) => `di.container<{ top: ${"s.Box<".repeat(depth)}s.Leaf${">".repeat(depth)} }>()`;
  const main = `console.log(made, createApp().top${".content".repeat(32)});`;
  expect(generateAndRun(project(services, spec(32), main)).stdout).toBe("1 Leaf {}\n");
  expect(generate(project(services, spec(33))).codes).toEqual(["DI009"]);
});

test.each([
  ["a container", "di.container<{ top: Top }>()", "createApp()"],
  ["a scope", 'di.container<{}>(di.scope<{ top: Top }>("job"))', "createApp().createJobScope()"],
  ["a test container", "di.container<{ top: Top }>().testing()", "createApp()"],
])("a chain of disposables with thunks in %s gives linear output, and is released from the top", (_, spec, open) => {
  const chain = (count) => {
    const links = range(count).map(
      (n) =>
        `export class C${n} { constructor(${previous(n).map((m) => `readonly next: () => C${m}`)}) {} dispose() { made.push(${n}); } }`,
    );
    const main = `
      type Link = { next?: () => Link; dispose(): void };
      const owner = ${open};
      for (let link = owner.top as unknown as Link | undefined; link; ) link = link.next?.();
      owner.dispose();
      console.log(made.join());`;
    return project(
      `export const made: number[] = [];\n${links.join("\n")}`,
      spec.replace("Top", `s.C${count - 1}`),
      main,
    );
  };
  const small = generateAndRun(chain(100));
  expect(small.stdout).toBe(`${range(100).reverse()}\n`);
  expect(generate(chain(200)).files[0].text.length / small.files[0].text.length).toBeLessThan(2.1);
});

test("decorators in whens of their own give output that grows with their number", () => {
  const sizeAt = (count) => {
    const services = [
      "export const made = { count: 0 };\nexport interface Job { run(): void }\nexport class Core implements Job { run() {} }",
      ...range(count).map((n) => `export const wrap${n} = (inner: Job): Job => (made.count++, { run: inner.run });`),
    ];
    const whens = range(count).map((n) => `di.when((on: number) => ${n} % on === 0, di.decorate(s.wrap${n}))`);
    const entries = `di.input<number>("on"), di.singleton(s.Core), di.onStart((job: s.Job) => job.run()), ${whens}`;
    const main = "createApp({ on: 4 }); console.log(made.count);";
    const { files, stdout } = generateAndRun(
      project(services.join("\n"), `di.container<{ job: s.Job }>(${entries})`, main),
    );
    expect(stdout).toBe(`${count / 4}\n`);
    return files[0].text.length;
  };
  expect(sizeAt(80) / sizeAt(40)).toBeLessThan(2.1);
});
