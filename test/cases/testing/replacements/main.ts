import { createTestApp } from "./container.gen.js";
import { built } from "./services.js";

const fake = { send: () => "fake", dispose: () => built.push("fake closed") };
{
  await using app = await createTestApp(undefined, { Mailer: fake, port: 0, Unit: { kind: "for every scope" } });
  console.log(app.signup.mailer.send(), app.signup.port, app.createRequestScope().orders.unit.kind);
  const { orders } = app.createRequestScope({}, { Unit: { kind: "for this scope" } });
  console.log(orders.unit.kind, orders.mailer.send());
}
console.log("only what is still needed:", built.splice(0));
await (await createTestApp()).dispose();
console.log("no state is kept:", built.splice(0).sort());

// @ts-expect-error A replacement has the type of what it replaces.
void (() => createTestApp({}, { Mailer: 5 }));
// @ts-expect-error The container has built its singletons before a scope opens.
void (async () => (await createTestApp()).createRequestScope({}, { Mailer: fake }));
await createTestApp({}, JSON.parse('{ "Maler": 1 }')).catch((error) => console.log(String(error)));
