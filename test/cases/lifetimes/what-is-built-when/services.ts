class Noisy {
  constructor() {
    console.log(`  built ${new.target.name}`);
  }
}
export class Pool extends Noisy {}
export class Mailer extends Noisy {}
export class Reports extends Noisy {}
export class Profile extends Noisy {}
export class Server extends Noisy {
  constructor(
    readonly pool: Pool,
    readonly reports: () => Reports,
  ) {
    super();
  }
}
export class Checkout extends Noisy {
  constructor(readonly mailer: Mailer) {
    super();
  }
}
