export interface Legacy {
  start(): any;
  stop(): any;
}

export class Db implements Legacy {
  constructor(private readonly driver: (step: string) => any) {}

  start(): any {
    return this.driver("start");
  }

  stop(): any {
    return this.driver("stop");
  }

  dispose(): void {
    console.log("db released");
  }
}

export class Repo implements Legacy {
  constructor(readonly db: Db) {}

  start(): any {
    console.log("repo start");
  }

  stop(): any {
    console.log("repo stop");
  }
}

export class Upload {
  async dispose(): Promise<void> {}
}
