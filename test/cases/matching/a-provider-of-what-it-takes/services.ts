export interface Logger {
  prefix: string;
}
export class ConsoleLogger implements Logger {
  prefix = "app";
}
