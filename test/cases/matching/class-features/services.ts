const Injectable = (): ClassDecorator => () => {};
const inject =
  (_token: string): ParameterDecorator =>
  () => {};
export interface Tree<T> {
  children: Tree<T>[];
  self?: this;
}
export type Json = string | Json[] | { [key: string]: Json };
export interface Left {
  left: 1;
}
export interface Right {
  right: 1;
}
export type Both = Left & Right;
export class Sides implements Both {
  left = 1 as const;
  right = 1 as const;
}
export interface Merged extends Left {}
export class Merged {
  constructor(readonly right: Right) {}
}
/** @transient */
@Injectable()
export class Decorated {
  constructor(
    @inject("sides") readonly both: Both,
    readonly tree: Tree<Json>,
    readonly json: Json,
    readonly pair: [Sides, number],
  ) {}
}
export class Factory {
  readonly prefix = "made";
  make(sides: Sides): [Sides, number] {
    return [sides, this.prefix.length];
  }
}
export const factory = new Factory();
