import { allow, container, exact, input, scope, singleton, value } from "di-gen";

export class Db { dispose() { console.log("not the container's"); } }
export interface Settings { host: string; port: number; admins: string[]; "api-url": URL2; db: Db; region?: string; greet(): string }
export interface URL2 { href: string }
export interface Caller { user: string }
export const loadLimits = async () => ({ burst: 5, unread: true });
export class Server {
  constructor(readonly host: string, readonly port: number, readonly admins: string[], readonly api: URL2, readonly store: Db, readonly burst: number, readonly greet: () => string, readonly region = "eu") {}
}
export class Page { constructor(readonly user: string, readonly host: string) {} }

const Real = container<{ server: Server }>(
  exact(),
  allow("DI211", Server, "region"),
  input<Settings>("settings").spread(),
  singleton(loadLimits).spread(),
  scope<{ page: Page }>("request", input<Caller>("caller").spread()),
);
export const App = Real.override();
export const OnePortApp = Real.override(value(1).named("port"));
export const FixedApp = Real.override(value<Caller>({ user: "nobody" }));
export const TestApp = Real.testing();
