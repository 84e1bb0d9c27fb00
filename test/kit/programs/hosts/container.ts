import { container, input, type Outcome, scope, scoped } from "di-gen";

export class Session {
  isOpen = true;
}

/** Its clean-up takes a while, so on a Worker it finishes only under `waitUntil`. */
export async function* begin(id: string, events: string[]): AsyncGenerator<Session, void, Outcome> {
  const session = new Session();
  const failure = yield session;
  session.isOpen = false;
  await new Promise((resolve) => setTimeout(resolve, 10));
  events.push(`${id} ${failure ? "rolled back" : "committed"}`);
  if (id.includes("/refused/")) throw new Error("refused");
}

export const App = container<object>(
  input<string[]>("events"),
  scope<{ session: Session }>("request", input<string>("id"), scoped(begin)),
);
