export interface Printer { readonly id: string }
export class Laser implements Printer { readonly id = "laser"; }
export class Paperless implements Printer { readonly id = "paperless"; }
export const openPlotter = (): Printer => ({ id: "plotter" });
export const fixed: Printer = { id: "fixed" };
export const spares: Printer[] = [{ id: "spare 1" }, { id: "spare 2" }];
export class Desk { constructor(readonly printer: Printer) {} }
export class Studio { constructor(readonly printer: Printer) {} }
export class Lobby { constructor(readonly printer: Printer) {} }
export class Scanner { constructor(readonly printer: Laser) {} }
