export class Db {}
export class Web {
  constructor(readonly db: Db) {}
}
