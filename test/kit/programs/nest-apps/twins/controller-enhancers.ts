// di-gen builds a global enhancer of each kind, and what a route's guard and the middleware need.
import {
  type ArgumentsHost,
  type CallHandler,
  Catch,
  Controller,
  type ExecutionContext,
  forwardRef,
  Get,
  Inject,
  Injectable,
  Param,
  UseGuards,
} from "@nestjs/common";
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, APP_PIPE } from "@nestjs/core";
import { container, singleton } from "di-gen";
import { tap } from "rxjs";
import { get, log, type Twin } from "../harness.js";

@Injectable()
export class Tally {
  private count = 0;
  note = (step: string) => log(step, ++this.count);
}

@Injectable()
export class Gate {
  constructor(private readonly tally: Tally) {}
  onModuleInit = () => this.tally.note("gate starts");
  canActivate = () => (this.tally.note("global guard"), true);
}

@Injectable()
export class Timer {
  constructor(private readonly tally: Tally) {}
  intercept = (_: ExecutionContext, next: CallHandler) => next.handle().pipe(tap(() => this.tally.note("interceptor")));
}

@Injectable()
export class Upper {
  transform = (text: string) => text.toUpperCase();
}

@Catch(RangeError)
export class Teapot {
  catch = (_: unknown, host: ArgumentsHost) => host.switchToHttp().getResponse().status(418).send("short and stout");
}

@Injectable()
class Latch {
  constructor(@Inject(forwardRef(() => Tally)) private readonly tally: Tally) {}
  canActivate = () => (this.tally.note("route's guard"), true);
}

@Injectable()
class Doormat {
  constructor(private readonly tally: Tally) {}
  use = (_request: unknown, _response: unknown, next: () => void) => (this.tally.note("middleware"), next());
}

@Controller()
class Door {
  @Get(":word")
  @UseGuards(Latch)
  say(@Param("word") word: string) {
    if (word === "TEA") throw new RangeError(word);
    return word;
  }
}

export const App = container<object>(singleton(Tally, Gate, Timer, Upper, Teapot).resolvable());
export const Wired = container<object>(singleton(Tally, Gate, Timer, Upper, Teapot).resolvable()).testing();

export const app: Twin = {
  providers: [Tally, Gate, Timer, Upper, Teapot],
  module: () => ({
    controllers: [Door],
    providers: [
      { provide: APP_GUARD, useExisting: Gate },
      { provide: APP_INTERCEPTOR, useExisting: Timer },
      { provide: APP_PIPE, useExisting: Upper },
      { provide: APP_FILTER, useExisting: Teapot },
    ],
  }),
  configure: (consumer) => consumer.apply(Doormat).forRoutes(Door),
  run: async (_, url) => (await get(`${url}/hello`), get(`${url}/tea`)),
  shows: ["gate starts 1", "middleware 2", "route's guard 4", "200 HELLO", "418 short and stout"],
};
