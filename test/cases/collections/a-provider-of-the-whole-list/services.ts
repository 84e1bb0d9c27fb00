export interface Route {
  path: string;
}
export class Home implements Route {
  path = "home";
}
export class Router {
  constructor(
    readonly routes: readonly Route[],
    readonly hosts: string[],
  ) {}
}
