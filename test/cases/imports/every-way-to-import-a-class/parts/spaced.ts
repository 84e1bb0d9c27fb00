export namespace Outer.Inner {
  export class Spaced {}
}
