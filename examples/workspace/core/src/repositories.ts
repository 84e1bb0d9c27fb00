import type { Database } from "@letters/platform";

export class Subscribers {
  constructor(private readonly database: Database) {}

  async add(address: string, token: string, since: Date): Promise<void> {
    await this.database.query(
      "INSERT INTO subscribers VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
      address,
      token,
      since,
    );
  }

  async remove(token: string): Promise<boolean> {
    return (await this.database.query("DELETE FROM subscribers WHERE token = $1 RETURNING 1", token)).length > 0;
  }

  async count(): Promise<number> {
    const [row] = await this.database.query<{ count: number }>("SELECT count(*)::integer FROM subscribers");
    return row?.count ?? 0;
  }
}

export interface Delivery {
  readonly issue: number;
  readonly title: string;
  readonly body: string;
  readonly address: string;
  readonly token: string;
}

export class Issues {
  constructor(private readonly database: Database) {}

  /** Stores the issue, and a delivery for each subscriber. Returns how many those are. */
  async add(title: string, body: string): Promise<number> {
    const statement = `
      WITH issue AS (INSERT INTO issues (title, body) VALUES ($1, $2) RETURNING id)
      INSERT INTO deliveries SELECT id, address FROM issue, subscribers RETURNING 1`;
    return (await this.database.query(statement, title, body)).length;
  }

  async nextDelivery(): Promise<Delivery | undefined> {
    const [delivery] = await this.database.query<Delivery>(`
      SELECT issue, title, body, address, token
      FROM deliveries JOIN issues ON id = issue JOIN subscribers USING (address)
      WHERE NOT sent ORDER BY issue, address LIMIT 1`);
    return delivery;
  }

  async markSent({ issue, address }: Delivery): Promise<void> {
    await this.database.query("UPDATE deliveries SET sent = true WHERE issue = $1 AND address = $2", issue, address);
  }

  async countSent(): Promise<number> {
    const [row] = await this.database.query<{ count: number }>("SELECT count(*)::integer FROM deliveries WHERE sent");
    return row?.count ?? 0;
  }
}
