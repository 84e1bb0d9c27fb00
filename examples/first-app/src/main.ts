import { createApp } from "./container.gen.js";

using app = createApp({ sender: "club@example.com" });

for (const email of ["ada@example.com", "grace@example.com"]) {
  using request = app.createRequestScope({ visitor: { email } });
  request.signup.join();
}
console.log(`${app.members.emails.size} members`);
