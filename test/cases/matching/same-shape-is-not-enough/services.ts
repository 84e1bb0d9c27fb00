export interface Reader {
  path: string;
}
export interface Writer {
  path: string;
}
export type Input = { path: string };
export type Output = { path: string };
export class Copy {
  constructor(
    readonly reader: Reader,
    readonly writer: Writer,
    readonly input: Input,
    readonly output: Output,
  ) {}
}
