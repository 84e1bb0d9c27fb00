import { createOverridden, createTested } from "./container.gen.js";
import type { Roots } from "./container.js";
import { fakeCheck, fakeLimits, fakeMailer, type Smtp } from "./services.js";

function show({ frozen, limits, mailer, sender, mailers, checks }: Roots) {
  const sent = [mailer, sender, ...mailers].map((each) => each.send());
  console.log(frozen.max, limits.max, ...sent, ...checks.map(({ id }) => id));
}

show(createOverridden());
show(createTested({}, { Limits: fakeLimits, Smtp: fakeMailer as Smtp, Check: fakeCheck }));
console.log("the key of the type replaces its decorators too:");
show(createTested({}, { Mailer: fakeMailer, Check: fakeCheck }));
