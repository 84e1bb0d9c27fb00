class Default {}
export { Default as default };
export class Class {}
export class Owner {}
export class Map {}
export class App {}
export class Größe {}
export class Holder {
  constructor(
    readonly a: Default,
    readonly b: Class,
    readonly c: Owner,
    readonly d: Map,
    readonly e: App,
    readonly f: Größe,
    readonly byName: ReadonlyMap<string, Class>,
    readonly record: Record<string, Class>,
    readonly deps: { __proto__: Owner; "a*/b": string; constructor: number },
  ) {}
}
