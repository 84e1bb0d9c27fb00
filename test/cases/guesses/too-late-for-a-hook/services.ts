export class Job {
  start() {
    console.log("started");
  }
}
export class Now {
  constructor(readonly job: Job) {}
}
export class Later {
  constructor(readonly job: () => Job) {}
}
export class Behind {
  constructor(readonly now: () => Now) {}
}
