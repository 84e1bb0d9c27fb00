import { z } from "zod";

const schema = z
  .object({
    PRIMARY_URL: z.url(),
    REPLICA_URL: z.url().optional(),
    SITE_URL: z.url().default("http://127.0.0.1:3000"),
    PORT: z.coerce.number().int().min(0).max(65535).default(3000),
    POLL_MS: z.coerce.number().int().positive().default(1000),
  })
  .transform((given) => ({
    primaryUrl: given.PRIMARY_URL,
    replicaUrl: given.REPLICA_URL ?? given.PRIMARY_URL,
    siteUrl: given.SITE_URL,
    port: given.PORT,
    pollMs: given.POLL_MS,
  }));

export type Settings = z.output<typeof schema>;

export type Environment = Readonly<Record<string, string | undefined>>;

export function readSettings(environment: Environment): Settings {
  const { data, error } = schema.safeParse(environment);
  if (error) throw new Error(`The settings are wrong:\n${z.prettifyError(error)}`);
  return data;
}
