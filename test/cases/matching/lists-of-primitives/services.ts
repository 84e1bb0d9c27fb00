export type Admins = string[];
export type Secrets = Record<string, string>;
export type Headers = Record<string, string>;
export class Api {
  constructor(
    readonly admins: string[],
    readonly roots: Admins,
    readonly vault: Secrets,
    readonly origins: string[] = [],
    readonly headers: Headers = {},
  ) {}
}
