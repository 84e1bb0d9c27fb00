export interface Route {
  path: string;
}
export interface Hook {
  run(): void;
}
export class Home implements Route {
  path = "/";
}
export class Router {
  constructor(
    readonly routes: Route[],
    readonly hooks: Hook[],
    readonly map: ReadonlyMap<string, Hook>,
    readonly fallback: Route[] = [{ path: "default" }],
    ...labels: string[]
  ) {
    console.log(labels);
  }
}
