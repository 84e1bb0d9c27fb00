import { Injectable, SetMetadata } from "@nestjs/common";
import { DiscoveryModule, DiscoveryService, ModuleRef, Reflector } from "@nestjs/core";
import { container, singleton } from "di-gen";
import { log, type Twin } from "../harness.js";

const Plugin = DiscoveryService.createDecorator<string>();

export abstract class Exporter {}

@Plugin("csv")
export class Csv extends Exporter {}

@Plugin("pdf")
export class Pdf {}

@SetMetadata("tag", "beta")
export class Chart {
  constructor(readonly pdf: Pdf) {}
}

@Injectable()
class Finder {
  constructor(
    private readonly discovery: DiscoveryService,
    private readonly reflector: Reflector,
    private readonly modules: ModuleRef,
  ) {}

  onModuleInit() {
    for (const wrapper of this.discovery.getProviders({ metadataKey: Plugin.KEY }))
      log(wrapper.name, this.discovery.getMetadataByDecorator(Plugin, wrapper));
    for (const { metatype, instance, token } of this.discovery.getProviders()) {
      if (metatype && this.reflector.get("tag", metatype)) log("tagged", metatype === Chart, token === Chart);
      if (instance instanceof Exporter) log("an exporter");
    }
    log("same", this.modules.get(Chart, { strict: false }).pdf === this.modules.get(Pdf, { strict: false }));
  }
}

export const App = container<{ exporter: Exporter; csv: Csv; chart: Chart }>(singleton(Csv, Pdf, Chart));
export const Wired = container<object>(singleton(Csv, Pdf, Chart).resolvable()).testing();

export const app: Twin = {
  providers: [Csv, Pdf, Chart],
  module: () => ({ imports: [DiscoveryModule], providers: [Finder] }),
  shows: ["Csv csv", "Pdf pdf", "tagged true true", "an exporter", "same true"],
};
