// `di-gen audit` beside the type check of the same app, for each library and at two sizes.
import assert from "node:assert/strict";
import { whole } from "../support/markdown.js";
import { interleave } from "../support/statistics.js";
import { checkout, link, projectFiles } from "../support/workspace.js";
import { timeLine } from "./lines.js";
import { createProject } from "./projects.js";

const perFeature = 10;
const range = (count) => Array.from({ length: count }, (_, index) => index);
const typeOf = (id) => `Service${id}`;
const featureOf = (id) => Math.floor(id / perFeature);
const membersOf = (feature) => range(perFeature).map((index) => feature * perFeature + index);
const importOf = (id) => `import { ${typeOf(id)} } from "../feature${featureOf(id)}/service${id}.js";\n`;

/** The features form a tree. A feature's first service needs those of the two below it, and each needs its neighbour. */
function below(feature, count) {
  return [2 * feature + 1, 2 * feature + 2].filter((each) => each < count / perFeature);
}

function needsOf(id, count) {
  const index = id % perFeature;
  const neighbours = [1, 2].filter((step) => index + step < perFeature).map((step) => id + step);
  return [...neighbours, ...(index === 0 ? below(featureOf(id), count).map((each) => each * perFeature) : [])];
}

function serviceFile(id, count, { head, decorator, parameter = () => "" }) {
  const needs = needsOf(id, count);
  const parameters = needs.map((need) => `${parameter(need)}private readonly service${need}: ${typeOf(need)}`);
  return `${head}\n${needs.map(importOf).join("")}
${decorator}
export class ${typeOf(id)} {
  constructor(${parameters.join(", ")}) {}

  run(input: number): number {
    return ${["input", ...needs.map((need) => `this.service${need}.run(input)`)].join(" + ")};
  }
}
`;
}

/** An app that has a function for each feature, and hands each the container. */
const registering = ({ imports, type, register, make, fetch }) => ({
  feature: (feature) => `import { ${imports} } from "${type[0]}";\n${membersOf(feature).map(importOf).join("")}
export function registerFeature${feature}(container: ${type[1]}): void {
${membersOf(feature)
  .map((id) => `  container.${register(id)};\n`)
  .join("")}}
`,
  main: (features) => `${make}
import { Service0 } from "./feature0/service0.js";
${features.map((each) => `import { registerFeature${each} } from "./feature${each}/index.js";\n`).join("")}
${features.map((each) => `registerFeature${each}(container);\n`).join("")}
console.log(container.${fetch}.run(1));
`,
});

const apps = {
  NestJS: {
    service: { head: 'import { Injectable } from "@nestjs/common";', decorator: "@Injectable()" },
    feature: (feature, count) => `import { Module } from "@nestjs/common";
${membersOf(feature).map(importOf).join("")}${below(feature, count)
      .map((each) => `import { Feature${each} } from "../feature${each}/index.js";\n`)
      .join("")}
@Module({
  imports: [${below(feature, count).map((each) => `Feature${each}`)}],
  providers: [${membersOf(feature).map(typeOf)}],
  exports: [${typeOf(feature * perFeature)}],
})
export class Feature${feature} {}
`,
    main: () => `import { NestFactory } from "@nestjs/core";
import { Feature0 } from "./feature0/index.js";
import { Service0 } from "./feature0/service0.js";

const app = await NestFactory.createApplicationContext(Feature0);
console.log(app.get(Service0).run(1));
`,
  },
  Inversify: {
    service: {
      head: 'import { inject, injectable } from "inversify";',
      decorator: "@injectable()",
      parameter: (need) => `@inject(${typeOf(need)}) `,
    },
    ...registering({
      imports: "type Container",
      type: ["inversify", "Container"],
      register: (id) => `bind(${typeOf(id)}).toSelf().inSingletonScope()`,
      make: 'import { Container } from "inversify";\nconst container = new Container();',
      fetch: "get(Service0)",
    }),
  },
  tsyringe: {
    service: { head: 'import { injectable } from "tsyringe";', decorator: "@injectable()" },
    ...registering({
      imports: "type DependencyContainer",
      type: ["tsyringe", "DependencyContainer"],
      register: (id) => `registerSingleton(${typeOf(id)})`,
      make: 'import "reflect-metadata";\nimport { container } from "tsyringe";',
      fetch: "resolve(Service0)",
    }),
  },
  awilix: {
    service: { head: "", decorator: "" },
    ...registering({
      imports: "asClass, type AwilixContainer",
      type: ["awilix", "AwilixContainer"],
      register: (id) => `register("service${id}", asClass(${typeOf(id)}).singleton())`,
      make: 'import { createContainer } from "awilix";\nconst container = createContainer({ injectionMode: "CLASSIC" });',
      fetch: 'resolve<Service0>("service0")',
    }),
  },
};

function createApp(workspace, library, count) {
  const { service, feature, main } = apps[library];
  const features = range(count / perFeature);
  const project = createProject(workspace, `audit-${library}-${count}`, {
    ...projectFiles({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    ...Object.fromEntries([
      ...range(count).map((id) => [`src/feature${featureOf(id)}/service${id}.ts`, serviceFile(id, count, service)]),
      ...features.map((each) => [`src/feature${each}/index.ts`, feature(each, count)]),
    ]),
    "src/main.ts": main(features),
  });
  for (const name of library === "NestJS" ? ["@nestjs/common", "@nestjs/core"] : [])
    link(checkout, project.folder, name);
  const audit = () => {
    const result = project.run([workspace.cli, "audit", "--strict"]);
    const wanted = new RegExp(`^Read ${whole(count)} providers [^\n]*\\)\\.\nFound no fault\\.`);
    assert.match(result.stdout, wanted, `${library}: the audit did not read the whole app`);
    return result;
  };
  return { audit, check: project.checkWith6 };
}

export function audit(workspace, { isQuick }) {
  const size = isQuick ? 100 : 300;
  return Object.keys(apps).flatMap((library) => {
    const [small, large] = [size, 10 * size].map((count) => createApp(workspace, library, count));
    const trials = [small.audit, small.check, large.audit, large.check];
    const [smallAudit, smallCheck, largeAudit, largeCheck] = interleave(isQuick ? 1 : 3, trials);
    const title = (count) => `Audit ${whole(count)} providers of ${library}`;
    return [
      timeLine(`${title(size)}, against TypeScript 6`, smallAudit, smallCheck, "cpu"),
      timeLine(`${title(10 * size)}, against TypeScript 6`, largeAudit, largeCheck, "cpu"),
      timeLine(`${title(10 * size)}, against ${whole(size)}`, largeAudit, smallAudit, "cpu"),
    ];
  });
}
