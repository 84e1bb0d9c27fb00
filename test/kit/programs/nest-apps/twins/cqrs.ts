// None of the handlers is a root.
import { Injectable } from "@nestjs/common";
import {
  CommandBus,
  CommandHandler,
  CqrsModule,
  EventBus,
  EventsHandler,
  ofType,
  QueryBus,
  QueryHandler,
  Saga,
} from "@nestjs/cqrs";
import { container, input, singleton } from "di-gen";
import { map, type Observable } from "rxjs";
import { log, logged, type Twin } from "../harness.js";

class Order {}
class Ordered {}
class Ship {}
class Count {}

@Injectable()
export class Book {
  orders = 0;
}

@CommandHandler(Order)
export class Ordering {
  constructor(
    private readonly book: Book,
    private readonly events: EventBus,
  ) {}

  async execute() {
    this.book.orders++;
    this.events.publish(new Ordered());
  }
}

@CommandHandler(Ship)
export class Shipping {
  execute = async () => log("shipped");
}

@QueryHandler(Count)
export class Counting {
  constructor(private readonly book: Book) {}
  execute = async () => this.book.orders;
}

@EventsHandler(Ordered)
export class Thanking {
  handle = () => log("thanked");
}

@Injectable()
export class Fulfilment {
  @Saga()
  ship = (events: Observable<object>) =>
    events.pipe(
      ofType(Ordered),
      map(() => new Ship()),
    );
}

export const App = container<object>(
  input<EventBus>("events"),
  singleton(Book),
  singleton(Ordering, Shipping, Counting, Thanking, Fulfilment).eager(),
);
export const Wired = container<object>(
  input<EventBus>("events"),
  singleton(Book, Ordering, Shipping, Counting, Thanking, Fulfilment).resolvable(),
).testing();

export const app: Twin = {
  providers: [Book, Ordering, Shipping, Counting, Thanking, Fulfilment],
  options: () => ({ imports: [CqrsModule], inputs: { events: EventBus } }),
  async run(nest) {
    await nest.get(CommandBus).execute(new Order());
    await logged("shipped");
    log("orders", await nest.get(QueryBus).execute(new Count()));
  },
  shows: ["thanked", "shipped", "orders 1"],
};
