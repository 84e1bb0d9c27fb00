import { createApp } from "./container.gen.js";
import { failure } from "./services.js";

try {
  createApp();
} catch (error) {
  console.log("the constructor's own error:", error === failure);
}
