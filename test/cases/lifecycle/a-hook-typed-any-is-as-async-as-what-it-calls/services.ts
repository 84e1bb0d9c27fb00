export interface Starts {
  start(): any;
}

export interface Stops {
  stop?(): any;
}

const later = (line: string) => new Promise((done) => setTimeout(done, 5)).then(() => console.log(line));

export class Declared implements Starts, Stops {
  async start(): Promise<void> {
    await later("declared started");
  }

  stop = () => later("declared stopped");
}

export class Base implements Starts {
  start(): any {
    return this.connect();
  }

  protected connect(): any {}
}

export class Hidden extends Base {
  protected override connect(): any {
    return later("hidden started") as any;
  }
}

export class Plain implements Starts, Stops {
  start(): any {
    console.log("plain started");
  }

  stop(): void {
    console.log("plain stopped");
  }
}

export const startOf = (service: Starts | undefined) => service && service.start();
