import { container, input, singleton, value } from "di-gen";
import { Api } from "./services.js";
import { EventEmitter } from "node:events";
import http from "node:http";
import type { Writable } from "node:stream";

export const App = container<{
  api: Api;
  server: http.Server;
  bytes: Buffer;
  env: NodeJS.ProcessEnv;
  events: EventEmitter;
}>(
  singleton(EventEmitter),
  input<Writable>("out"),
  value(process.env),
  value<URL>(new URL("file:///a")),
  value<Buffer>(Buffer.from("hi")),
  singleton(() => http.createServer()).disposeWith(false),
);
