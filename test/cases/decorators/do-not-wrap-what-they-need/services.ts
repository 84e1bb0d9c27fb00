export const wrapped: string[] = [];
export class Wire {}
export class Meter { constructor(readonly wire: Wire) {} }
export interface Reports { readonly id: string }
export class Sales implements Reports { readonly id = "sales"; constructor(readonly meter: Meter) {} }
export function measured<T extends object>(inner: T, _meter: Meter): T {
  wrapped.push(inner.constructor.name);
  return inner;
}
export class Journal { constructor(readonly reports: Reports) {} }
export class Journalled implements Reports {
  readonly id: string;
  constructor(inner: Reports, readonly journal: Journal) { this.id = `journalled(${inner.id})`; }
}
