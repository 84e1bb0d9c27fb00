import type { Logger } from "@letters/platform";
import type { Delivery, Issues } from "./repositories.js";

export interface Mailer {
  send(to: string, subject: string, text: string): Promise<void>;
}

export const makePublish = (issues: Issues, logger: Logger) => async (title: string, body: string) => {
  const readers = await issues.add(title, body);
  logger.info(`published an issue for ${readers} readers`);
  return readers;
};
export type Publish = ReturnType<typeof makePublish>;

export const makeRender =
  (siteUrl: string) =>
  ({ body, token }: Delivery) =>
    `${body}\nTo leave, post the token ${token} to ${siteUrl}/unsubscribe`;
export type Render = ReturnType<typeof makeRender>;

/** The service gives whether there was anything to deliver. A mail that fails is tried again at the next call. */
export const makeDeliverNext = (issues: Issues, render: Render, mailer: Mailer) => async () => {
  const delivery = await issues.nextDelivery();
  if (!delivery) return false;
  await mailer.send(delivery.address, delivery.title, render(delivery));
  await issues.markSent(delivery);
  return true;
};
export type DeliverNext = ReturnType<typeof makeDeliverNext>;
