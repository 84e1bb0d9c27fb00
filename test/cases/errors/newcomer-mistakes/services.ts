export class Db {}
export class Orders {
  constructor(
    readonly user: string,
    readonly host: string,
  ) {}
}
