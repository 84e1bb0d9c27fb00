// With this, an app needs only this package: its generated file imports the platform's services from here.
export * from "@letters/platform";
export * from "./groups.js";
export * from "./publishing.js";
export * from "./reports.js";
export * from "./repositories.js";
export * from "./rules.js";
export * from "./schema.js";
export * from "./subscriptions.js";
