import { container, value } from "di-gen";

export interface Where { host: string; port: number; retries: number }
type Wanted = "port" | "host";
export class Api { constructor(readonly where: Pick<Where, Wanted>) {} }
export class Worker { constructor({ host, port }: Omit<Where, "retries">) { console.log(host, port); } }

export const App = container<{ api: Api; worker: Worker }>(value("h").named("host"), value(80).named("port"));
