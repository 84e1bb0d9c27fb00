// Each kind of enhancer, on the class, the method and a parameter. The guard needs a root.
import {
  type CallHandler,
  Catch,
  type ExecutionContext,
  Injectable,
  UseFilters,
  UseGuards,
  UseInterceptors,
  UsePipes,
} from "@nestjs/common";
import { Args, GqlExecutionContext, Query, Resolver } from "@nestjs/graphql";
import { container, singleton } from "di-gen";
import { map } from "rxjs";
import { graphQL } from "../graphql.js";
import { log, query, type Twin } from "../harness.js";

@Injectable()
export class Keys {
  fits = (key: string) => key === "brass";
}

@Injectable()
class Lock {
  constructor(private readonly keys: Keys) {}

  canActivate(context: ExecutionContext) {
    log("guard");
    return this.keys.fits(GqlExecutionContext.create(context).getContext().req.headers.key);
  }
}

class Trim {
  transform = (text: string) => (log("method's pipe"), text.trim());
}

class Shout {
  transform = (text: string) => (log("parameter's pipe"), text.toUpperCase());
}

class Frame {
  intercept = (_: ExecutionContext, next: CallHandler) => next.handle().pipe(map((text) => `[${text}]`));
}

@Catch(RangeError)
class Soothe {
  catch = () => "soothed";
}

@Resolver()
@UseGuards(Lock)
export class Vault {
  @Query(() => String)
  @UsePipes(Trim)
  @UseInterceptors(Frame)
  echo(@Args("text", Shout) text: string) {
    return text;
  }

  @Query(() => String)
  @UseFilters(Soothe)
  jam(): string {
    throw new RangeError("jammed");
  }
}

export const App = container<object>(singleton(Keys, Vault).resolvable());
export const Wired = container<object>(singleton(Keys, Vault).resolvable()).testing();

export const app: Twin = {
  providers: [Keys, Vault],
  module: () => ({ imports: [graphQL()] }),
  async run(_, url) {
    await query(url, '{ echo(text: " hi ") }');
    await query(url, '{ echo(text: " hi ") }', { key: "brass" });
    await query(url, "{ jam }", { key: "brass" });
  },
  shows: ["Forbidden resource", '{"echo":"[HI]"}', '{"jam":"soothed"}'],
};
