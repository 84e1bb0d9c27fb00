// A processor that is no root, with a listener for its worker's events. REDIS_PORT is the server that the test started.
import { BullModule, getQueueToken, OnWorkerEvent, Processor, WorkerHost } from "@nestjs/bullmq";
import { Injectable } from "@nestjs/common";
import type { Job, Queue } from "bullmq";
import { container, singleton } from "di-gen";
import { log, logged, type Twin } from "../harness.js";

@Injectable()
export class Postbox {
  sent = 0;
}

@Processor("mail")
export class Postman extends WorkerHost {
  constructor(private readonly postbox: Postbox) {
    super();
  }

  async process({ data }: Job<{ to: string }>) {
    log("sends to", data.to);
    return ++this.postbox.sent;
  }

  @OnWorkerEvent("completed")
  completed({ returnvalue }: Job) {
    log("completed", returnvalue);
  }
}

export const App = container<{ postbox: Postbox }>(singleton(Postbox), singleton(Postman).eager());

const connection = { host: "127.0.0.1", port: Number(process.env["REDIS_PORT"]) };

export const app: Twin = {
  providers: [Postbox, Postman],
  module: () => ({ imports: [BullModule.forRoot({ connection }), BullModule.registerQueue({ name: "mail" })] }),
  async run(nest) {
    const queue = nest.get<Queue>(getQueueToken("mail"));
    for (const [at, to] of ["ada", "bob"].entries()) {
      await queue.add("letter", { to });
      await logged("completed", at + 1);
    }
    log("workers", await queue.getWorkersCount(), "sent", nest.get(Postbox).sent);
    const { worker } = nest.get(Postman);
    worker.once("closed", () => log("the worker has closed"));
  },
  shows: ["sends to ada", "completed 2", "workers 1 sent 2", "the worker has closed"],
};
