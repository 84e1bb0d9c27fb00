export interface Step {
  name: string;
}
export class Runner {
  constructor(readonly steps: Step[]) {}
  names() {
    return this.steps.map((step) => step.name).join();
  }
}
export class LocalRunner extends Runner {}
export class Named {
  constructor(readonly steps: Record<string, Step>) {}
}
