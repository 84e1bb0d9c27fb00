export interface Route {
  path: string;
}
export class Home implements Route {
  path = "home";
}
export class Admin implements Route {
  path = "admin";
}
export class Unlisted implements Route {
  path = "unlisted";
}
export class Router {
  readonly rest: Route[];
  constructor(
    readonly list: Route[],
    readonly frozen: readonly Route[],
    readonly routes: Record<string, Route>,
    readonly map: ReadonlyMap<string, Route>,
    ...rest: Route[]
  ) {
    this.rest = rest;
  }
}
