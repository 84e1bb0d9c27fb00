import { createApp } from "./container.gen.js";

const { db, inherited, listed, destructured, spread, many } = createApp();
console.log(db.url, inherited.db.url, listed.db.url, destructured.db.url, spread.db.url);
console.log(many.lazy().url, many.imported.url, many.picked.url, many.url, many.sure.url, many.token());
