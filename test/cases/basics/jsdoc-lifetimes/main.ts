import { createApp } from "./container.gen.js";

const app = createApp();
const [one, other] = [app.createJobScope(), app.createJobScope()];
console.log("@transient:", app.fresh !== app.fresh);
console.log("@singleton:", one.shared === app.shared);
console.log("@scoped:", one.perScope === one.perScope && one.perScope !== other.perScope);
console.log("no tag:", app.plain === app.plain);
console.log("an entry beats a tag:", app.listed === app.listed);
