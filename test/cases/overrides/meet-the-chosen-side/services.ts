export interface Gateway { readonly id: string }
export class Bank implements Gateway { readonly id: string = "bank"; }
export class Sandbox implements Gateway { readonly id: string = "sandbox"; }
export class Recorder implements Gateway { readonly id = "recorder"; }
export class Retry implements Gateway {
  readonly id: string;
  constructor(inner: Gateway) { this.id = `${this.word()}(${inner.id})`; }
  word() { return "retry"; }
}
export class NoRetry extends Retry { override word() { return "once"; } }
export const isLive = (live: boolean) => live;
export const isRecording = (recording: boolean) => recording;
