// A guard and its controller share the scope's instances, but not its transients. Nest calls no hook on either.
import { Controller, Get, Inject, Injectable, Scope, UseGuards } from "@nestjs/common";
import { REQUEST } from "@nestjs/core";
import { container, input, scope, scoped, transient } from "di-gen";
import { get, Hooked, type Twin } from "../harness.js";

export interface Caller {
  headers: Record<string, string>;
}

@Injectable({ scope: Scope.REQUEST })
export class Visit extends Hooked {
  readonly steps: string[] = [];

  constructor(@Inject(REQUEST) readonly caller: Caller) {
    super();
  }
}

@Injectable({ scope: Scope.TRANSIENT })
export class Note {
  text = "blank";
  constructor(readonly visit: Visit) {}
}

@Injectable()
class Usher {
  constructor(private readonly note: Note) {}

  canActivate() {
    this.note.text = "the usher's";
    return this.note.visit.steps.push("guard") > 0;
  }
}

@Controller()
class Desk {
  constructor(
    private readonly visit: Visit,
    private readonly note: Note,
  ) {}

  @Get()
  @UseGuards(Usher)
  sign() {
    return `${this.visit.caller.headers["name"]} ${this.visit.steps.join()} ${this.note.text}`;
  }
}

export const App = container<object>(
  scope<{ visit: Visit; note: Note }>("request", input<Caller>("caller"), scoped(Visit), transient(Note)),
);

export const app: Twin = {
  providers: [Visit, Note],
  module: () => ({ controllers: [Desk] }),
  options: () => ({
    request: {
      scope: "request",
      open: (app: { createRequestScope(inputs: object): unknown }, caller: Caller) =>
        app.createRequestScope({ caller }),
    },
  }),
  run: async (_, url) => (await get(url, { name: "ada" }), get(url, { name: "bob" })),
  shows: ["200 ada guard blank", "200 bob guard blank"],
};
