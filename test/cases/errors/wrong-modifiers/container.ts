import { autowire, container, input, singleton, use, value } from "di-gen";
import { Db, open, Repo, type Mailer } from "./services.js";

export const App = container<{ db: Db }>(
  singleton(Db)
    .with({ url: value(5) })
    .as<Mailer>(),
  singleton(Db).with({ uri: value("") }),
  singleton(Db).with({ url: "plain" }),
  singleton(Db).with({ url: input<string>("url") }),
  singleton(Db).with({ url: use<string>("url").local() }),
  singleton(Db).named("a").named("b"),
  singleton(Repo).as<Mailer>(),
  singleton(open).disposeWith(() => {}),
  singleton(Db).named("c").disposeWith(true),
  value(1).disposeWith(false),
  autowire("scoped"),
);
