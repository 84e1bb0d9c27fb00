export class Client {
  constructor(...args) {
    this.given = args.length;
  }
}
