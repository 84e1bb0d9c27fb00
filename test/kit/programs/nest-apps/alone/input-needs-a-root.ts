import { Inject, Injectable, Module } from "@nestjs/common";
import { container, input } from "di-gen";
import type { Alone } from "../harness.js";

export class Journal {}

@Injectable()
export class Link {
  @Inject("options") options!: object;
}

@Module({ providers: [Link, { provide: "options", inject: [Journal], useFactory: () => ({}) }], exports: [Link] })
class LinkModule {}

export class Shelf {
  constructor(readonly link: Link) {}
}

export const App = container<{ journal: Journal; shelf: Shelf }>(input<Link>("link"));

export const app: Alone = {
  options: () => ({ imports: [LinkModule], inputs: { link: Link } }),
  logs: [
    'error: The input "link" needs the container that it is an input of: the container -> Link -> options -> Journal -> the',
  ],
};
