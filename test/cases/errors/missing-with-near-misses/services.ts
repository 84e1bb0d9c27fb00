export interface Payments {
  charge(): void;
}
export class StripeClient {
  charge() {}
}
export class Checkout {
  constructor(readonly payments: Payments) {}
}
export class Routes {
  constructor(readonly checkout: Checkout) {}
}
export class Server {
  constructor(readonly routes: Routes) {}
}
