import { container, onDemand, onStart, transient } from "di-gen";

export class Socket {}
export class Feed { constructor(readonly socket: Promise<Socket>) {} }

export const App = container<{ feed: Feed }>(onDemand(), transient(Socket), onStart((socket: Socket) => console.log("opens", socket)));
