import { peek } from "di-gen/testing";
import { createTest } from "./container.gen.js";
import { connect, Db, Profile, Signup, Stranger } from "./parts.js";

const asked: string[] = [];
const mock = (key: string) => (asked.push(key), { user: "mock", send: (to: string) => `mock to ${to}` });
const users = { first: () => "ada" };

const app = await createTest({ host: "" }, { Users: users }, { real: [Signup], mock });
console.log(asked, peek(app, "Signup").join(), peek(app, "Mailer").send("bo"), peek(app, "Users") === users, asked.splice(0));

const connected = await createTest({ host: "" }, {}, { real: [Signup, connect], mock });
console.log(peek(connected, "Signup").db instanceof Db, asked.splice(0));
await connected.dispose();

const scoped = await createTest({ host: "" }, {}, { real: [Profile], mock });
const request = scoped.createRequestScope();
console.log(request.profile === peek(request, "Profile"), request.profile.mailer === peek(request, "Mailer"), asked.splice(0));
console.log(scoped.createRequestScope({}, { Session: { user: "eve" } }).profile.session.user, peek(request, "Session").user);

const failures = [
  () => peek(scoped, "Profile"),
  () => createTest({ host: "" }, {}, { real: [Stranger], mock }),
  // @ts-expect-error: real needs mock
  () => createTest({ host: "" }, {}, { real: [Signup] }),
  // @ts-expect-error: there is no such key
  () => peek(app, "Stranger"),
  () => peek(connected, "Signup"),
];
for (const fail of failures) await Promise.resolve().then<unknown>(fail).catch((error) => console.log(String(error)));

// @ts-expect-error: a fake needs every public member
void (() => createTest({ host: "" }, { Users: {} }));
