export class Store {
  constructor(...got) {
    this.got = got;
  }
}
export const schemaOf = () => ({});
