import { Basket } from "./checkout.js";
import type { Payments } from "./payments.js";
import { createTestApp } from "./test-container.gen.js";

let payments: jest.Mocked<Payments>;

beforeEach(() => {
  delete process.env.PAYMENTS_URL;
  payments = { charge: jest.fn().mockResolvedValue(true) };
});

test("a service gets the mock", async () => {
  payments.charge.mockResolvedValueOnce(false);
  const { billing } = createTestApp({}, { Payments: payments });

  expect(await billing.bill("4242", 500)).toBe("declined");
  expect(payments.charge.mock.calls).toEqual([["4242", 500]]);
});

test("what only the replaced provider needs is never built", () => {
  expect(() => createTestApp()).toThrow("PAYMENTS_URL is not set");
  expect(() => createTestApp({}, { Payments: payments })).not.toThrow();
});

test("a request scope takes a mock of its own, which no other request sees", async () => {
  const app = createTestApp({}, { Payments: payments });
  const basket = new Basket();
  jest.spyOn(basket, "total").mockReturnValue(9900);
  const mocked = app.createRequestScope({ shopper: { card: "1111" } }, { Basket: basket });
  const real = app.createRequestScope({ shopper: { card: "2222" } });
  real.basket.add(250);

  expect([await mocked.checkout.pay(), await real.checkout.pay()]).toEqual(["paid", "paid"]);
  expect(payments.charge.mock.calls).toEqual([
    ["1111", 9900],
    ["2222", 250],
  ]);
});
