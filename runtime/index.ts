export { CircularDependencyError, DeadlineError, DIError, ScopeError, UnresolvableError } from "./errors.js";
export { OptionsError, type OptionsProblem } from "./options-error.js";
export type { GraphError, GraphNeed, GraphProvider, GraphScope, WiringGraph } from "./graph.js";
export {
  absent,
  allow,
  autowire,
  bare,
  consumer,
  container,
  deadlines,
  decorate,
  discover,
  exact,
  group,
  inject,
  input,
  onDemand,
  onStart,
  onStop,
  options,
  scope,
  scoped,
  singleton,
  transient,
  use,
  value,
  when,
} from "./markers.js";
export type {
  BindableEntry,
  Container,
  DecoratorEntry,
  Discovered,
  Entry,
  Group,
  InjectEntry,
  InputEntry,
  MemberEntry,
  Named,
  Placeholder,
  ProviderEntry,
  Use,
  ValueEntry,
  When,
} from "./markers.js";
export type { Outcome, Scope, SyncScope } from "./owners/handles.js";
export { within } from "./outcomes.js";
