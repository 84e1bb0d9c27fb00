// `overrideGuard` on a resolver, and `overrideProvider` of a class that is no root.
import { Injectable, UseGuards } from "@nestjs/common";
import { Query, Resolver } from "@nestjs/graphql";
import { container, singleton } from "di-gen";
import { CREATE_CONTAINER } from "di-gen/nest";
import { graphQL } from "../graphql.js";
import { log, query, type Twin } from "../harness.js";

class Nobody {
  canActivate = () => false;
}

@Injectable()
export class Weather {
  today = () => "rain";
  onModuleInit = () => log("the real one starts");
}

@Resolver()
export class Forecast {
  constructor(private readonly weather: Weather) {}

  @Query(() => String)
  @UseGuards(Nobody)
  today() {
    return this.weather.today();
  }
}

export const App = container<object>(singleton(Weather), singleton(Forecast).eager());
export const TestApp = App.testing();

const sunny = { today: () => "sun", onModuleInit: () => log("the fake starts") };

export const app: Twin = {
  providers: [Weather, Forecast],
  module: () => ({ imports: [graphQL()] }),
  testing: (builder, generated) =>
    builder
      .overrideProvider(CREATE_CONTAINER)
      .useValue(generated?.createTestApp)
      .overrideProvider(Weather)
      .useValue(sunny)
      .overrideGuard(Nobody)
      .useValue({ canActivate: () => true }),
  run: async (nest, url) => (log(nest.get(Weather) === sunny), query(url, "{ today }")),
  shows: ["the fake starts", "true", '{"today":"sun"}'],
};
