import Old = require("../old");
export class Api {
  constructor(readonly old: Old) {}
  dispose() {
    console.log("disposed");
  }
}
