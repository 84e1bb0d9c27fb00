import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import type { Logger, Migrate } from "@letters/core";
import { ZodError } from "zod";
import type { Answer, Route } from "./routes.js";

export class Server {
  private readonly http = createServer(async (request, response) => {
    const [status, body] = await this.answer(request);
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });

  constructor(
    private readonly routes: Route[],
    private readonly migrate: Migrate,
    private readonly port: number,
    private readonly logger: Logger,
  ) {}

  async start(): Promise<void> {
    await this.migrate();
    await once(this.http.listen(this.port, "127.0.0.1"), "listening");
    this.logger.info(`listening on http://127.0.0.1:${(this.http.address() as AddressInfo).port}`);
  }

  async stop(): Promise<void> {
    await once(this.http.close(), "close");
  }

  private async answer(request: IncomingMessage): Promise<Answer> {
    const route = this.routes.find(({ pattern }) => pattern === `${request.method} ${request.url}`);
    if (!route) return [404, {}];
    try {
      return await route.answer(request.method === "GET" ? undefined : await json(request));
    } catch (error) {
      if (error instanceof ZodError || error instanceof SyntaxError) return [400, { objections: [error.message] }];
      this.logger.info(`${route.pattern} failed: ${error}`);
      return [500, {}];
    }
  }
}
