import { container, input, onStart, onStop, scope, scoped, singleton } from "di-gen";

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

export const App = container<{ repo: Repo }>(
  input<(step: string) => any>("driver"),
  onStart((service: Legacy) => service.start()),
  onStop((service: Legacy) => service.stop()),
);

export const WithAsyncScope = container<{ repo: Repo }>(
  input<(step: string) => any>("driver"),
  singleton(Db),
  scope<{ upload: Upload }>("request", scoped(Upload)),
  onStart((service: Legacy) => service.start()),
  onStop((service: Legacy) => service.stop()),
);
