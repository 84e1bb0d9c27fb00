import type { Scope, SyncScope } from "di-gen";

export class Step {
  constructor(
    readonly job: string,
    readonly step: number,
  ) {}
  dispose() {
    console.log(`closed ${this.job} ${this.step}`);
  }
}
export class Job {
  constructor(
    readonly openStep: (inputs: {
      step: number;
    }) => SyncScope<{ current: Step }>,
  ) {}
}
export class Worker {
  constructor(
    private readonly openJob: (inputs: {
      job: string;
    }) => Scope<{ runner: Job }>,
  ) {}
  async run(job: string) {
    await using scope = this.openJob({ job });
    {
      using first = scope.runner.openStep({ step: 1 });
      console.log(`ran ${first.current.job} ${first.current.step}`);
    }
    console.log(`left open ${scope.runner.openStep({ step: 2 }).current.step}`);
  }
}
