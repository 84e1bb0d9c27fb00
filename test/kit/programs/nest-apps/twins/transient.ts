import { Controller, Get, Injectable, Scope } from "@nestjs/common";
import { container, singleton, transient } from "di-gen";
import { get, log, type Twin } from "../harness.js";

@Injectable({ scope: Scope.TRANSIENT })
export class Diary {
  topic = "nothing";
  onModuleInit = () => log("opens", this.topic);
  onApplicationShutdown = () => log("closes", this.topic);
}

@Injectable()
export class Orchard {
  constructor(readonly diary: Diary) {
    diary.topic = "trees";
  }
}

@Controller("apples")
class Apples {
  constructor(
    private readonly diary: Diary,
    readonly orchard: Orchard,
  ) {
    diary.topic = "fruit";
  }

  @Get()
  topic() {
    return this.diary.topic;
  }
}

@Controller("pears")
class Pears {
  constructor(
    private readonly diary: Diary,
    readonly orchard: Orchard,
  ) {
    diary.topic = "fruit";
  }

  @Get()
  topic() {
    return (this.diary.topic = "pears");
  }
}

export const App = container<{ orchard: Orchard }>(transient(Diary).resolvable(), singleton(Orchard));
export const Wired = container<object>(transient(Diary).resolvable(), singleton(Orchard).resolvable()).testing();

export const app: Twin = {
  providers: [Diary, Orchard],
  module: () => ({ controllers: [Apples, Pears] }),
  async run(nest, url) {
    await get(`${url}/pears`);
    await get(`${url}/apples`);
    nest.get(Pears)["diary"].topic = "fruit";
    log((await nest.resolve(Diary)).topic, (await nest.resolve(Diary)) === (await nest.resolve(Diary)));
  },
  shows: ["opens trees", "200 fruit", "nothing false", "closes fruit"],
};
