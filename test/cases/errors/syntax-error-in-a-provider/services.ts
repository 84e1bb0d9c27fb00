export class Db {}
export class Api {
  constructor(readonly db: Db readonly port: number) {}
}
