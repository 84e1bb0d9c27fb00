export const log: string[] = [];
export interface Step { readonly id: string; start(): void }
export class Core implements Step { readonly id = "core"; start() { log.push("core"); } }
export class Layer implements Step {
  readonly id: string;
  constructor(readonly inner: Step, readonly mark: string) { this.id = `${mark}(${inner.id})`; }
  start() { log.push(this.mark); this.inner.start(); }
  dispose() { log.push(`-${this.mark}`); }
}
export const slowly = async (inner: Step): Promise<Step> => ({ id: `slow(${inner.id})`, start: () => inner.start() });
export class User { constructor(readonly step: Step) {} }
