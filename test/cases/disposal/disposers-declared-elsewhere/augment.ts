import { Augmented } from "./services.js";

declare module "./services.js" {
  interface Augmented {
    dispose(): void;
  }
}
Augmented.prototype.dispose = () => console.log("augmented");
