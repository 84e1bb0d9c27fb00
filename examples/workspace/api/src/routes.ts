import type { Publish, Reports, Subscribe, Unsubscribe } from "@letters/core";
import { z } from "zod";

export type Answer = [status: number, body: unknown];

export interface Route {
  /** Such as "GET /totals". */
  readonly pattern: string;
  answer(body: unknown): Promise<Answer>;
}

export class SubscribeRoute implements Route {
  readonly pattern = "POST /subscribe";
  constructor(private readonly subscribe: Subscribe) {}

  async answer(body: unknown): Promise<Answer> {
    const objections = await this.subscribe(z.object({ address: z.string() }).parse(body).address);
    return objections.length > 0 ? [400, { objections }] : [201, {}];
  }
}

export class UnsubscribeRoute implements Route {
  readonly pattern = "POST /unsubscribe";
  constructor(private readonly unsubscribe: Unsubscribe) {}

  async answer(body: unknown): Promise<Answer> {
    return [(await this.unsubscribe(z.object({ token: z.string() }).parse(body).token)) ? 200 : 404, {}];
  }
}

export class PublishRoute implements Route {
  readonly pattern = "POST /publish";
  constructor(private readonly publish: Publish) {}

  async answer(body: unknown): Promise<Answer> {
    const { title, text } = z.object({ title: z.string(), text: z.string() }).parse(body);
    return [201, { readers: await this.publish(title, text) }];
  }
}

export class TotalsRoute implements Route {
  readonly pattern = "GET /totals";
  constructor(private readonly reports: Reports) {}

  async answer(): Promise<Answer> {
    return [200, await this.reports.totals()];
  }
}
