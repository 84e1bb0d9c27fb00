export enum Level {
  Debug,
  Info,
}
export interface Database {
  url: string;
  maxConnections: number;
  ssl?: boolean;
  mode: "read" | "write";
  level: Level;
  replicas: readonly { host: string }[];
  timeout: number | null;
}
export class Http {
  readonly port = 3000;
  host = "localhost";
  limits = { body: 1 };
  get origin() {
    return `${this.host}:${this.port}`;
  }
}
export class Api {
  constructor(
    readonly database: Database,
    readonly http: () => Http,
  ) {}
}
