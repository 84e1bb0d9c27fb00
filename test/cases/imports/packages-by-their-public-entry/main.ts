import { createApp } from "./container.gen.js";
import legacy from "legacy";
import { Client } from "orm";

const app = createApp({ socket: { port: 5 } });
console.log(app.client.socket.port, app.table.rows, app.recorder.calls, app.pool);
console.log(app.resolve(Client) === app.client, app.resolve(legacy.Pool) === app.pool);
