// Any interceptor can catch the error of those inside it, or throw one of its own. So errors are watched at both ends.
import type { CallHandler, ExecutionContext, NestInterceptor } from "@nestjs/common";
import type { ApplicationConfig, ModulesContainer } from "@nestjs/core";
import { tap } from "rxjs";
import { type Class, classOf, isResolver, metadata, methodsOf, type NestModule } from "./internals.js";

interface Fallible {
  fail(error: unknown): void;
}

const interceptorsKey = "__interceptors__";

/** By Node's request. The watcher stands in the metadata of handlers, which all applications of the process share. */
const lifetimes = new WeakMap<object, Set<Fallible>>();

const watcher: NestInterceptor = {
  intercept(context: ExecutionContext, next: CallHandler) {
    const request = httpRequestOf(context);
    if (!request) return next.handle();
    const error = (error: unknown) => lifetimes.get(rawOf(request))?.forEach((lifetime) => lifetime.fail(error));
    return next.handle().pipe(tap({ error }));
  },
};

/** Under Fastify, middleware gets Node's request and a route gets Fastify's. */
export function rawOf(request: object): object {
  return (request as { raw?: object }).raw ?? request;
}

export function httpRequestOf(context: ExecutionContext): object | undefined {
  const type = context.getType<string>();
  if (type === "graphql") return context.getArgByIndex<{ req?: object } | undefined>(2)?.req;
  return type === "http" ? context.switchToHttp().getRequest<object>() : undefined;
}

export function reportErrorsTo(lifetime: Fallible, raw: object): void {
  lifetimes.set(raw, (lifetimes.get(raw) ?? new Set<Fallible>()).add(lifetime));
}

/** Where there are interceptors beside `own`, puts the watcher first among them and last. */
export function watchHandlers(modules: ModulesContainer, config: ApplicationConfig, own: NestInterceptor): void {
  const global = config.getGlobalInterceptors();
  const hasGlobal = global.some((each) => each !== own) || config.getGlobalRequestInterceptors().length > 0;
  if (global[0] !== own) global.unshift(watcher);
  for (const host of [...modules.values()].flatMap(classesWithHandlers)) {
    for (const handler of methodsOf(host).filter(isHandler)) {
      const interceptors = metadata.getMetadata<unknown[]>(interceptorsKey, handler) ?? [];
      const isIntercepted = hasGlobal || interceptors.length > 0 || metadata.getMetadata(interceptorsKey, host);
      if (isIntercepted && !interceptors.includes(watcher))
        metadata.defineMetadata(interceptorsKey, [...interceptors, watcher], handler);
    }
  }
}

function classesWithHandlers({ controllers, providers }: NestModule): Class[] {
  const classes = [...providers.values()].flatMap(({ instance }) => classOf(instance) ?? []);
  return [...[...controllers.values()].map(({ metatype }) => metatype as Class), ...classes.filter(isResolver)];
}

function isHandler(method: object): boolean {
  return ["path", "graphql:resolver_type"].some((key) => metadata.getMetadata(key, method) !== undefined);
}
