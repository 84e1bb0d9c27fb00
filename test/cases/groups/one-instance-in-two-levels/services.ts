export interface Endpoint {
  url: string;
}
export class Client {
  constructor(readonly endpoint: Endpoint) {}
}
export class Billing {
  constructor(readonly client: Client) {}
}
export class Shipping {
  constructor(readonly client: Client) {}
}
