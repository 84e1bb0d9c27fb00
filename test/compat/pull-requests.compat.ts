import { filesOfPage } from "../docs/markdown";
import { mailer, makeApp, read } from "../cli/support";
import { install, pack, run } from "../support/packing";
import { writeTree } from "../support/project";

jest.setTimeout(900_000);

test("the manual's recipe writes the changes since a commit to the job's summary", () => {
  const folder = makeApp({
    ...filesOfPage("pull-requests.md"),
    ".gitignore": "node_modules\n",
    ...{ "node_modules/di-gen": undefined, "node_modules/typescript": undefined },
  });
  install(folder, pack().tarball);
  run(folder, "sh", "-c", "git init -q && git add . && git -c user.name=a -c user.email=a@example.com commit -qm a");
  writeTree(folder, { "src/mailer.ts": mailer("SesMailer") });
  run(folder, "env", "GITHUB_STEP_SUMMARY=summary.md", "sh", "scripts/wiring-summary.sh", "HEAD");
  expect(read(folder, "summary.md")).toMatch(
    /^### Wiring\n~~~diff\n! App: Server\(mailer\) gets SesMailer in place of SmtpMailer\n\+ .*\n- .*\n~~~\n$/,
  );
});
