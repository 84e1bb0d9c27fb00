export class Api {
  constructor(readonly port: number) {}
}
