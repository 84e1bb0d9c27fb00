export class Pool {
  private idle: number;
}
