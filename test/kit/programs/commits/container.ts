import { container, input, type Outcome, scope, scoped } from "di-gen";

export interface Connection {
  query(statement: string): Promise<unknown>;
  release(): void;
}

export interface Database {
  connect(): Promise<Connection>;
}

export class Transaction {
  constructor(readonly connection: Connection) {}
}

export async function* begin(database: Database): AsyncGenerator<Transaction, void, Outcome> {
  const connection = await database.connect();
  try {
    await connection.query("BEGIN");
    await connection.query((yield new Transaction(connection)) ? "ROLLBACK" : "COMMIT");
  } finally {
    connection.release();
  }
}

export const App = container<object>(
  input<Database>("database"),
  scope<{ transaction: Transaction }>("request", scoped(begin)),
);
