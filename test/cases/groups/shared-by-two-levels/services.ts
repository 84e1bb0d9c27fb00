export class Clock {}
export class Socket {
  constructor(readonly clock: Clock) {}
}
export class Client {
  constructor(readonly socket: Socket) {}
}
export class Billing {
  constructor(readonly client: Client) {}
}
export class Shipping {
  constructor(readonly client: Client) {}
}
