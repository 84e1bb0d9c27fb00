class Noisy {
  open = true;
  dispose() {
    this.open = false;
    console.log(`  ${this.constructor.name}`);
  }
}
export class Pool extends Noisy {}
export class Late extends Noisy {}
export class Newest extends Noisy {}
export class Buffer extends Noisy {}
export class Work extends Noisy {
  constructor(readonly buffer: Buffer) {
    super();
  }
}
export class Cart extends Noisy {}
export class Server extends Noisy {
  constructor(
    readonly pool: Pool,
    readonly late: () => Late,
  ) {
    super();
  }
  override dispose() {
    super.dispose();
    console.log(
      `    its dependencies are still open: ${this.pool.open && this.late().open}`,
    );
  }
}
