import { Deposit, GetBalance } from "./accounts.js";
import { createApp } from "./container.gen.js";

const refused = (error: Error) => console.log(`  refused: ${error.message}`);

async function main(): Promise<void> {
  using app = createApp();
  using teller = app.createSessionScope({ user: { name: "teller", mayWrite: true } });
  using auditor = app.createSessionScope({ user: { name: "auditor", mayWrite: false } });

  await teller.mediator.send(new Deposit("savings", 40));
  await teller.mediator.send(new Deposit("savings", -5)).catch(refused);
  await auditor.mediator.send(new Deposit("savings", 1000)).catch(refused);

  const balance = await auditor.mediator.send(new GetBalance("savings"));
  console.log(`  balance: ${balance.toFixed(2)}`);
}

void main();
