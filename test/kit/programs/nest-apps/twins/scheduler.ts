import { Cron, Interval, ScheduleModule, SchedulerRegistry, Timeout } from "@nestjs/schedule";
import { container, singleton } from "di-gen";
import { log, logged, type Twin } from "../harness.js";

export abstract class Chores {}

export class Sweeper extends Chores {
  private readonly tool = "broom";

  @Cron("0 0 1 1 *", { name: "yearly" })
  deepClean() {
    log("cleaned with a", this.tool);
  }

  @Interval("daily", 86_400_000)
  sweep() {}
}

export class Alarm {
  @Timeout(20)
  ring() {
    log("rang");
  }
}

export const App = container<{ chores: Chores; sweeper: Sweeper }>(singleton(Sweeper), singleton(Alarm).eager());
export const Wired = container<object>(singleton(Sweeper, Alarm).resolvable()).testing();

export const app: Twin = {
  providers: [Sweeper, Alarm],
  module: () => ({ imports: [ScheduleModule.forRoot()] }),
  async run(nest) {
    const registry = nest.get(SchedulerRegistry);
    await logged("rang");
    log([...registry.getCronJobs().keys()], registry.getIntervals(), registry.getTimeouts().length);
    await registry.getCronJob("yearly").fireOnTick();
  },
  shows: ["rang", '["yearly"] ["daily"] 1', "cleaned with a broom"],
};
