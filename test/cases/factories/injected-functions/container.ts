import { container, inject, transient, value } from "di-gen";
import { Greeting, Counter, greet, load, Cli, type Suffix, type Shout } from "./services.js";

export const App = container<{ cli: Cli }>(
  inject<(name: string) => string>(greet),
  inject<Shout>((name: string, greeting: Greeting, loud?: boolean) => `${greeting.word} ${name}${loud ? "!" : ""}`),
  inject<(id: number) => Promise<string>>(load).with({ greeting: value<Greeting>({ word: "loaded" }) }),
  transient(Counter),
  value<Suffix>({ text: "?" }),
);
