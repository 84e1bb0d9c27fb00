export class Clock {
  readonly hour = 9;
}
