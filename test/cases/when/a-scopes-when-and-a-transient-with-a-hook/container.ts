import { container, input, onStart, scope, singleton, transient, when } from "di-gen";

export class Socket {}
export class Feed { constructor(readonly socket: Socket) {} }

export const App = container<object>(
  transient(Socket),
  scope<{ feed: Feed | undefined }>("job", input<boolean>("live"), when((live: boolean) => live, singleton(Feed))),
  onStart((socket: Socket) => console.log("opens", socket)),
);
