export interface Step {
  readonly id: string;
}
export interface Job {
  start(): void;
}
export class Wash implements Step {
  readonly id = "wash";
}
export class Dry implements Step, Job {
  readonly id = "dry";
  start() {}
}
export class Fake implements Step, Job {
  readonly id = "fake";
  start() {}
}
