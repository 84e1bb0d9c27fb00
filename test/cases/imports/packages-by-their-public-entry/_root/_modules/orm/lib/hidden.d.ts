import type { Socket } from "driver";
export interface Row {
  id: string;
}
export declare class Connection {
  constructor(socket: Socket);
  socket: Socket;
}
