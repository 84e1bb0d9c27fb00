import { container, discover, group, input, singleton, value, when } from "di-gen";
import { Length, type Rule, Spelling } from "./rules/all.js";
import { Feed, isOn, isWide, Link, Mirror, Socket } from "./services.js";

const on = input<boolean>("on");
export const Discovered = container<{ rules: Rule[] }>(on, singleton(discover("./rules")), when(isOn, singleton(Length).eager()));

// A group counts where it first stands on the chosen sides.
const Last = group(singleton(Length).named("length"));
export const Ordered = container<{ list: Rule[]; record: Record<"length" | "spelling", Rule> }>(
  on,
  when(isOn, Last),
  singleton(Spelling).named("spelling"),
  Last,
);

// An exposing group is one level, however many whens include it.
const Feeds = group(singleton(Feed), singleton(Link, Socket), value("feed").named("address")).exposing<[Feed]>();
export const Twice = container<{ feed?: Feed }>(on, input<boolean>("wide"), when(isOn, Feeds), when(isWide, Feeds));

// Link and Socket are unlisted, and only the side that has an address needs them.
export const OneSided = container<{ feed?: Feed }>(on, when(isOn, singleton(Feed), value("near").named("address")));

// Two levels that exclude each other may fill one group differently.
const Links = group(singleton(Link, Socket));
export const Either = container<{ feed?: Feed; mirror?: Mirror }>(
  on,
  when(isOn, group(Links, singleton(Feed), value("main").named("address")).exposing<[Feed]>())
    .otherwise(group(Links, singleton(Mirror), value("copy").named("address")).exposing<[Mirror]>()),
);
