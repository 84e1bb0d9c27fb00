import { type MiddlewareConsumer, Module, VersioningType } from "@nestjs/common";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { Test, type TestingModuleBuilder } from "@nestjs/testing";
import { DiGenModule } from "di-gen/nest";
import { createApp, rootsApp } from "./container.gen.js";
import { Middleware, PlainController, ScopedController } from "./controllers.js";
import { Probe } from "./services.js";

export * from "di-gen/nest";
export * from "./container.gen.js";
export * from "./services.js";

@Module({ providers: [Probe], exports: [Probe] })
class ProbeModule {}

@Module({ imports: [ProbeModule], controllers: [ScopedController, PlainController] })
class FeatureModule {
  configure(consumer: MiddlewareConsumer) {
    consumer.apply(Middleware).forRoutes("scoped/say/:word");
  }
}

export const disposeErrors: unknown[] = [];

const diGen = (more: object) =>
  DiGenModule.forRoot({
    create: createApp,
    roots: rootsApp,
    imports: [ProbeModule],
    inputs: { probe: Probe },
    request: {
      scope: "request",
      open: (app, request: { headers: { id: string } }) => app.createRequestScope({ id: request.headers.id }),
      onDisposeError: (error, request) => disposeErrors.push([request.headers.id, error]),
      ...more,
    },
  });

// @ts-expect-error The container has an input.
void (() => DiGenModule.forRoot({ create: createApp, roots: rootsApp }));

export async function build(platform: string, override = (builder: TestingModuleBuilder) => builder, request = {}) {
  const module = await override(Test.createTestingModule({ imports: [FeatureModule, diGen(request)] })).compile();
  const adapter = platform === "Express" ? new ExpressAdapter() : new FastifyAdapter();
  return module
    .createNestApplication(adapter, { logger: false })
    .enableVersioning({ type: VersioningType.HEADER, header: "version" });
}
