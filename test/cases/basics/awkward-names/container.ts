import { container, input, scope, singleton, value } from "di-gen";
import { Class, type Holder, type Owner } from "./services.js";

export const App = container<{ default: Holder; class: Owner; 'say "hi" */ `${x}`\n': Owner }>(
  singleton(Class),
  singleton(Class).named("__proto__"),
  singleton(Class).named("</script>\\\u2028"),
  input<string>("a*/b"),
  value(7).named("constructor"),
  scope<{ "my root": string; new: Owner; class: number }>("2 odd-name", input<string>("my root"), input<number>("class")),
  singleton((): Owner => ({})),
);
