import type { Logger, Mailer } from "@letters/core";

/** Stands in for a mail server. */
export class LoggingMailer implements Mailer {
  constructor(private readonly logger: Logger) {}

  async send(to: string, subject: string, text: string): Promise<void> {
    this.logger.info(JSON.stringify({ to, subject, text }));
  }
}
