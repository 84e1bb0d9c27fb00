import { App } from "./container.js";

// In a file of its own, so that container.gen.ts carries no code for replacements.
export const TestApp = App.testing();
