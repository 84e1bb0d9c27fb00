import type { Scope } from "di-gen";
import type { Page as OtherPage } from "./other.js";

export class Page {
  readonly from: string = "services";
}
export class Host {
  constructor(
    readonly openOwn: () => Scope<{ parts: { page: Page } }>,
    readonly openOther: () => Scope<{ parts: { page: OtherPage } }>,
  ) {}
}
