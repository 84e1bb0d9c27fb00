import { createApp, createAsApp, createInheritedApp } from "./container.gen.js";

const [app, inherited, as] = [createApp(), createInheritedApp(), createAsApp()];
console.log(app.base.kind, app.derived.kind);
console.log(inherited.base.kind, inherited.closeable === inherited.base);
console.log(as.mailer.kind, as.closeable === as.stranger, as.base.kind);
