export interface Plan { readonly seats: number }
export class Free implements Plan { readonly seats = 1; }
export class Trial implements Plan {
  readonly seats: number;
  constructor(inner: Plan) { this.seats = inner.seats + 10; }
}
export class Teams {}
