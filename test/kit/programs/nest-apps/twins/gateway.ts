import { once } from "node:events";
import { Injectable, UseGuards } from "@nestjs/common";
import { WsAdapter } from "@nestjs/platform-ws";
import { MessageBody, SubscribeMessage, WebSocketGateway, WebSocketServer } from "@nestjs/websockets";
import { container, singleton } from "di-gen";
import { WebSocket } from "ws";
import { log, logged, type Twin } from "../harness.js";

@Injectable()
class Nobody {
  canActivate = () => (log("guard"), false);
}

@WebSocketGateway({ path: "/lobby" })
export class Lobby {
  @WebSocketServer() server!: { clients: Set<unknown> };

  afterInit() {
    log("has a server");
  }

  handleConnection() {
    log("connected");
  }

  handleDisconnect() {
    log("disconnected");
  }

  @SubscribeMessage("kick")
  @UseGuards(Nobody)
  kick() {
    log("kicked");
  }

  @SubscribeMessage("hello")
  hello(@MessageBody() name: string) {
    return { event: "welcome", data: `${name}, of ${this.server.clients.size}` };
  }
}

/** The gateway is no root. */
@Injectable()
export class Announcer {
  constructor(readonly lobby: Lobby) {}
}

export const App = container<{ announcer: Announcer }>(singleton(Lobby, Announcer));
export const Wired = container<object>(singleton(Lobby, Announcer).resolvable()).testing();

export const app: Twin = {
  providers: [Lobby, Announcer],
  beforeStart: (nest) => nest.useWebSocketAdapter(new WsAdapter(nest)),
  async run(_, url) {
    const socket = new WebSocket(`${url.replace("http", "ws")}/lobby`);
    socket.on("message", (data) => String(data).includes("welcome") && log("answer", String(data)));
    await once(socket, "open");
    socket.send(JSON.stringify({ event: "kick" }));
    await logged("guard");
    socket.send(JSON.stringify({ event: "hello", data: "ada" }));
    await logged("answer");
    socket.close();
    await logged("disconnected");
  },
  shows: ["has a server", "guard", 'answer {"event":"welcome","data":"ada, of 1"}'],
};
