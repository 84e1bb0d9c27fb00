import { SpanStatusCode, trace, type Tracer } from "@opentelemetry/api";

export function makeTracer(): Tracer {
  return trace.getTracer("letters");
}

/** Puts a span round each call of an async function. */
export function traced<Service extends (...args: never[]) => Promise<unknown>>(
  service: Service,
  name: string,
  tracer: Tracer,
): Service {
  const call = (...args: never[]) =>
    tracer.startActiveSpan(name, async (span) => {
      try {
        return await service(...args);
      } catch (error) {
        span.setStatus({ code: SpanStatusCode.ERROR });
        throw error;
      } finally {
        span.end();
      }
    });
  return call as Service;
}
