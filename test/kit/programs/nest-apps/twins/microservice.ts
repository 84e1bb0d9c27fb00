// Nest takes message handlers from controllers alone. di-gen builds what they need, and the client that calls them.
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { Controller, Injectable, UseGuards } from "@nestjs/common";
import { Client, type ClientProxy, EventPattern, MessagePattern, Transport } from "@nestjs/microservices";
import { container, singleton } from "di-gen";
import { firstValueFrom } from "rxjs";
import { log, logged, type Twin } from "../harness.js";

const options = { host: "127.0.0.1", port: 0 };

@Injectable()
export class Abacus {
  private total = 0;
  add = (amount: number) => (this.total += amount);
  onApplicationBootstrap = () => log("abacus ready");
}

@Injectable()
class Solvent {
  constructor(private readonly abacus: Abacus) {}
  canActivate = () => this.abacus.add(0) < 10;
}

@Controller()
class Sums {
  constructor(private readonly abacus: Abacus) {}

  @MessagePattern("add")
  @UseGuards(Solvent)
  add(amount: number) {
    return this.abacus.add(amount);
  }

  @EventPattern("audit")
  audit(_event: unknown) {
    log("audited", this.abacus.add(0));
  }
}

@Injectable()
export class Clerk {
  @Client({ transport: Transport.TCP, options }) client!: ClientProxy;

  add = (amount: number) => firstValueFrom(this.client.send("add", amount)).catch(({ message }) => message);
  onModuleDestroy = () => this.client?.close();
}

export const App = container<object>(singleton(Abacus, Clerk).resolvable());
export const Wired = container<object>(singleton(Abacus, Clerk).resolvable()).testing();

export const app: Twin = {
  providers: [Abacus, Clerk],
  module: () => ({ controllers: [Sums] }),
  async beforeStart(nest) {
    const probe = createServer().listen(0, options.host);
    await once(probe, "listening");
    options.port = (probe.address() as AddressInfo).port;
    await once(probe.close(), "close");
    nest.connectMicroservice({ transport: Transport.TCP, options });
    await nest.startAllMicroservices();
  },
  async run(nest) {
    const clerk = nest.get(Clerk);
    for (const amount of [4, 7, 1]) log(await clerk.add(amount));
    clerk.client.emit("audit", {});
    await logged("audited");
  },
  shows: ["abacus ready", "11", "Forbidden resource", "audited 11"],
};
