// What the edits of a fix make of a file's imports and layout.
import { read } from "../cli/support";
import { makeProject } from "../support/project";
import { compile } from "../support/wiring";
import { apply, diagnose } from "./support";

const parts = {
  "src/mail/port.ts": "export interface Mailer { send(): void }\nexport interface Limits { size: number }",
  "src/mail/smtp.ts":
    'import type { Mailer } from "./port.js";\nexport default class Smtp implements Mailer { send() {} }',
  "src/mail/ses.ts":
    'import type { Mailer } from "./port.js";\nexport class Ses implements Mailer { send() {} }\nexport class Spare {}',
  "src/shop.ts": `import type { Limits as Bounds, Mailer } from "./mail/port.js";
export class Shop { constructor(readonly mailer: Mailer) {} }
export class Till { constructor(readonly bounds: Bounds[], readonly box: Box<Bounds>) {} }
export interface Box<T> { content: T }`,
};

test.each([
  [
    "a type import becomes a value, and its neighbours stay types",
    "singleton(Ses)",
    `import { container } from "di-gen";
import type { Ses, Spare } from "./mail/ses.js";
import type { Shop } from "./shop.js";
export const App = container<{ shop: Shop; ses: Ses; spare: Spare }>();`,
    `import { container, singleton } from "di-gen";
import { Ses, type Spare } from "./mail/ses.js";
import type { Shop } from "./shop.js";
export const App = container<{ shop: Shop; ses: Ses; spare: Spare }>(singleton(Ses));`,
  ],
  [
    "a new import and a new entry follow the quotes, semicolons, commas and line ends of the file",
    "singleton(Smtp)",
    `// 😀\r\nimport * as di from 'di-gen'\r\nimport type { Shop } from './shop.js' // ä\r\n\r\nexport const App = di.container<{ shop: Shop }>(\r\n\tdi.exact(),\r\n)\r\n`,
    `// 😀\r\nimport * as di from 'di-gen'\r\nimport type { Shop } from './shop.js' // ä\r\nimport Smtp from './mail/smtp.js'\r\n\r\nexport const App = di.container<{ shop: Shop }>(\r\n\tdi.exact(),\r\n\tdi.singleton(Smtp),\r\n)\r\n`,
  ],
  [
    "a name that is taken is imported as another",
    "singleton(Ses)",
    `import { container } from "di-gen";
import type { Shop } from "./shop.js";
export const singleton = 1, Ses = 2;
export const App = container<{ shop: Shop }>();`,
    `import { container, singleton as singleton2 } from "di-gen";
import type { Shop } from "./shop.js";
import { Ses as Ses2 } from "./mail/ses.js";
export const singleton = 1, Ses = 2;
export const App = container<{ shop: Shop }>(singleton2(Ses2));`,
  ],
  [
    "a type is imported by its own name, whatever its consumer calls it",
    "input<Box<Bounds>>",
    `import { container, input as given } from "di-gen";
import type { Till } from "./shop.js";
export const App = container<{ till: Till }>(given<[]>("bounds"));`,
    `import { container, input as given } from "di-gen";
import type { Till, Box } from "./shop.js";
import type { Limits } from "./mail/port.js";
export const App = container<{ till: Till }>(given<[]>("bounds"), given<Box<Limits>>("box"));`,
  ],
  [
    "an entry that goes takes the imports that only it used",
    "remove the entry",
    `import { container, singleton, transient } from "di-gen";
import { Spare } from "./mail/ses.js";
import Smtp from "./mail/smtp.js";
export const App = container<{ smtp: Smtp }>(
  transient(Spare).named("spare"),
  singleton(Smtp),
);`,
    `import { container, singleton } from "di-gen";
import Smtp from "./mail/smtp.js";
export const App = container<{ smtp: Smtp }>(
  singleton(Smtp),
);`,
  ],
])("%s", (_, title, before, after) => {
  const folder = makeProject({ ...parts, "src/container.ts": before }, { skipLibCheck: true });
  const fixes = diagnose(folder).flatMap((diagnostic) => diagnostic.fixes);
  apply(fixes.find((fix) => fix.title.includes(title))!.edits);
  expect(read(folder, "src/container.ts")).toBe(after);
  expect(diagnose(folder).map(({ printed }) => printed)).toEqual([]);
  expect(compile(folder)).toBe("");
});
