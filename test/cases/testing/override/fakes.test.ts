import type { Mailer, Repo, Unit } from "./services.js";
export class FakeMailer implements Mailer {
  kind = "fake";
}
export class FakeUnit implements Unit {
  kind = "fake";
}
export class FakeUsers implements Repo<string> {
  kind = "fake";
}
export class MemoryRepo<T> implements Repo<T> {
  kind = "memory";
}
