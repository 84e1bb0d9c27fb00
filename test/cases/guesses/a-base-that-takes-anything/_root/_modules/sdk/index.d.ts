export declare class Client {
  readonly given: number;
  constructor(...args: any[]);
}
