// What Nest builds.
import {
  Controller,
  Get,
  Inject,
  Injectable,
  Param,
  Res,
  Sse,
  UseGuards,
  UseInterceptors,
  Version,
} from "@nestjs/common";
import { REQUEST_CONTROL, REQUEST_SCOPE, type RequestScopeControl } from "di-gen/nest";
import { catchError, concatMap, of } from "rxjs";
import type { AppRequestScope } from "./container.gen.js";
import { Probe, Session, Users } from "./services.js";

@Injectable()
class Step {
  constructor(
    protected readonly session: Session,
    protected readonly probe: Probe,
  ) {}

  protected async pass(step: string) {
    await this.probe.at(step, this.session.id);
    if (!this.session.isOpen) this.probe.events.push(`${step} found its scope closed`);
    return this.session.greet();
  }
}

export class Middleware extends Step {
  async use(_request: unknown, _response: unknown, next: () => void) {
    await this.pass("middleware");
    next();
  }
}

class Guard extends Step {
  async canActivate() {
    await this.pass("guard");
    return this.session.id !== "stranger";
  }
}

class Pipe extends Step {
  async transform(word: string) {
    return `${word}, ${await this.pass("pipe")}`;
  }
}

@Controller("scoped")
@UseGuards(Guard)
export class ScopedController extends Step {
  @Inject(REQUEST_SCOPE) private readonly scope!: AppRequestScope;
  @Inject(REQUEST_CONTROL) private readonly requests!: RequestScopeControl<AppRequestScope>;

  @Get("say/:word")
  async say(@Param("word", Pipe) word: string) {
    return `${word}, ${await this.pass("handler")}`;
  }

  @Get("own-reply")
  async ownReply(@Res() reply: { send(text: string): unknown }) {
    return reply.send(await this.pass("handler"));
  }

  @Sse("events")
  events() {
    return of("first", "second").pipe(concatMap(async (step) => ({ data: await this.pass(step) })));
  }

  @Get("forgiven")
  @UseInterceptors({ intercept: (_, next) => next.handle().pipe(catchError(() => of("sorry"))) })
  forgiven() {
    throw new Error("half done");
  }

  @Get("unserialisable")
  unserialisable() {
    return { total: 1n };
  }

  @Get("later")
  later() {
    void this.requests.keepOpen(this.scope, () => this.pass("later"));
    return "accepted";
  }
}

@Controller("plain")
export class PlainController {
  constructor(
    private readonly users: Users,
    private readonly probe: Probe,
  ) {}

  onModuleInit() {
    this.probe.events.push("controller starts");
  }

  @Get()
  async greet() {
    await this.probe.at("plain", "all");
    return this.users.greet("all");
  }

  @Get("versioned")
  @Version("1")
  one() {
    return "one";
  }

  @Get("versioned")
  @Version("2")
  two() {
    return "two";
  }
}
