export interface Payments {
  /** Gives false if the card is declined. */
  charge(card: string, cents: number): Promise<boolean>;
}

export interface Gateway {
  readonly url: string;
}

export function findGateway(): Gateway {
  const url = process.env.PAYMENTS_URL;
  if (!url) throw new Error("PAYMENTS_URL is not set");
  return { url };
}

export class HttpPayments implements Payments {
  constructor(private readonly gateway: Gateway) {}

  async charge(card: string, cents: number): Promise<boolean> {
    const response = await fetch(this.gateway.url, { method: "POST", body: JSON.stringify({ card, cents }) });
    return response.ok;
  }
}
