import { forwardRef, Inject, Injectable, Module } from "@nestjs/common";
import { container, input } from "di-gen";
import { type Alone, log } from "../harness.js";

export class Journal {}

@Injectable()
export class Link {
  constructor(@Inject(forwardRef(() => Journal)) readonly journal: Journal) {}
}

@Module({ providers: [Link], exports: [Link] })
class LinkModule {}

export class Shelf {
  constructor(readonly link: Link) {}
}

export const App = container<{ journal: Journal; shelf: Shelf }>(input<Link>("link"));

export const app: Alone = {
  options: () => ({ imports: [LinkModule], inputs: { link: Link } }),
  run: (nest) => log("one journal", nest.get(Shelf).link.journal === nest.get(Journal)),
  logs: ["one journal true"],
};
