import { type Handler, Message } from "./mediator.js";

export class Balances {
  readonly byAccount = new Map<string, number>();
}

export class Deposit extends Message<void> {
  constructor(
    readonly account: string,
    readonly amount: number,
  ) {
    super();
  }
}

export class DepositHandler implements Handler<Deposit> {
  readonly handles = Deposit;

  constructor(private readonly balances: Balances) {}

  handle({ account, amount }: Deposit): void {
    const { byAccount } = this.balances;
    byAccount.set(account, (byAccount.get(account) ?? 0) + amount);
  }
}

export class GetBalance extends Message<number> {
  constructor(readonly account: string) {
    super();
  }
}

export class GetBalanceHandler implements Handler<GetBalance> {
  readonly handles = GetBalance;

  constructor(private readonly balances: Balances) {}

  handle({ account }: GetBalance): number {
    return this.balances.byAccount.get(account) ?? 0;
  }
}
