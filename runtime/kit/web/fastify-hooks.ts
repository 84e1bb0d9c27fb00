// A wrapped `onResponse` hook is given the open scope after the reply has gone, so its route cannot commit first.
import type { FastifyRequest } from "fastify";

/** Fastify keeps only bound copies of a hook, which still have its name. */
const WRAPPED = "diGenHandler";
let hasWarned = false;

export function markWrapped<Handler extends object>(handler: Handler): Handler {
  return Object.defineProperty(handler, "name", { value: WRAPPED });
}

/** Warns the first time that it is so. Fastify has no public way to list a route's hooks. */
export function hasWrappedOnResponse(request: FastifyRequest): boolean {
  const key = Object.getOwnPropertySymbols(request).find(({ description }) => description === "fastify.context");
  const route = key && (Reflect.get(request, key) as { onResponse?: { name: string }[] | null });
  if (!route?.onResponse?.some(({ name }) => name.endsWith(WRAPPED))) return false;
  if (!hasWarned) {
    console.warn(
      "di-gen/fastify: a wrapped onResponse hook needs the scope after the reply, so the client is answered before " +
        'the commit. Use onSend or a hook that is not wrapped, or accept this with { reply: "first" }.',
    );
  }
  return (hasWarned = true);
}
