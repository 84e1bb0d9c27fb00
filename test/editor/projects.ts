import { makeProject, strictest } from "../support/project";

export const plugins = [{ name: "di-gen" }];

/** Text outside ASCII stands before each place that is asked about, on its own line too. */
export const shop = {
  "src/größe.ts": `// 😀
export interface Mailer { send(): void }
export class Clock { now = 0; }
/* 😀 */ export class Signup { constructor(readonly mailer: Mailer, readonly clock: Clock, readonly note = "") {} }
export interface Deps { clock: Clock; mailer: Mailer }
/* 😀 */ export const makeRéport = ({ clock, mailer }: Deps) => ({ clock, mailer });
`,
  "src/smtp.ts": `import type { Mailer } from "./größe.js";
/* 😀 */ export class Smtp implements Mailer { send() {} }
`,
  "src/container.ts": `import { container, singleton } from "di-gen";
import { makeRéport, type Signup } from "./größe.js";
/* 😀 */ export const App = container<{ signup: Signup; report: ReturnType<typeof makeRéport> }>(singleton(makeRéport));
`,
};

export const makeShop = (files = {}) => makeProject({ ...shop, ...files }, { plugins, skipLibCheck: true });

/** An app that wires a linked package, which is not built and knows nothing of di-gen. */
export function makeWorkspace(pluginsOfLibrary) {
  const tsconfig = (more) => ({ compilerOptions: { ...strictest, skipLibCheck: true, ...more }, include: ["src"] });
  return makeProject({
    "package.json": { private: true, workspaces: ["packages/*"] },
    // It includes every package, and would not find the library, which is not built.
    "tsconfig.json": { compilerOptions: { module: "nodenext" } },
    "src/host.d.ts": undefined,
    "node_modules/mail": { link: "../packages/mail" },
    "packages/mail/package.json": { name: "mail", type: "module", exports: "./out/index.js" },
    "packages/mail/tsconfig.json": tsconfig({ plugins: pluginsOfLibrary }),
    "packages/mail/src/index.ts": "// 😀\nexport class Smtp { constructor(readonly host: string) {} }\n",
    "packages/app/package.json": { name: "app", type: "module", dependencies: { mail: "*" } },
    "packages/app/tsconfig.json": tsconfig({ plugins }),
    "packages/app/src/container.ts": `import { container } from "di-gen";
import type { Smtp } from "mail";
export const App = container<{ smtp: Smtp }>();
`,
  });
}
