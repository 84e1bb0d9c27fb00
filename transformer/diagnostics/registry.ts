/** Each release that reports new guesses adds a set, so that `exact()` goes on passing what it passed. */
export const guessSets = [1, 2] as const;

export type GuessSet = (typeof guessSets)[number];

export interface CodeInfo {
  readonly severity: "error" | "warning" | "guess";
  /** For a guess that was added after the first set. Only `exact` with that number or a higher one refuses it. */
  readonly set?: GuessSet;
  readonly title: string;
  /** Markdown, for the reference page. */
  readonly cause: string;
  readonly remedy: string;
}

export const limits = { providers: 50_000, genericDepth: 32, answers: 256 } as const;

/** `toLocaleString` would load the locale data in every run. */
export const providerLimit = `${limits.providers}`.replace(/\B(?=(\d{3})+$)/g, ",");

export const registry = {
  DI001: {
    severity: "error",
    title: "Missing provider",
    cause:
      "No rule finds a provider for a parameter, property or root, or the one that is listed is out of reach. " +
      "A provider that many classes miss is reported once.",
    remedy: "List a provider, add `.as<T>()` to one that fits, or give a primitive its name with `input` or `.named`.",
  },
  DI002: {
    severity: "error",
    title: "Cycle",
    cause: "Providers need each other, so none can be built first. `Promise<T>` does not break a cycle.",
    remedy: "Take one of the needs as `() => T` and call it after construction, or move the shared part out.",
  },
  DI003: {
    severity: "error",
    title: "Captive lifetime",
    cause:
      "Something would hold what belongs to a scope inside its own, directly or through transients, unlisted " +
      "classes, collections, decorators or thunks.",
    remedy: "Make the holder `scoped`, or give it the scope's opener.",
  },
  DI004: {
    severity: "error",
    title: "Ambiguous provider",
    cause: "Several providers or project classes fit equally well. The error lists each.",
    remedy:
      "List the one you mean, mark it with `.as<T>()`, give the others names, or bind the parameter with `.with`.",
  },
  DI005: {
    severity: "error",
    title: "Unknown type",
    cause:
      "A parameter has no type, a type or import does not resolve, or a provider's file has a syntax error. " +
      "Types that come from a generated file count as unknown, since the file would depend on itself.",
    remedy: "Write the type, or mend the import that the error names.",
  },
  DI006: {
    severity: "error",
    title: "Cannot be imported or constructed",
    cause:
      "The generated file needs something that is not exported, or a class is abstract, has a constructor that is " +
      "not public, or has overloads.",
    remedy: "Export it, or list a function that makes the instance.",
  },
  DI007: {
    severity: "error",
    title: "Unreadable spec",
    cause:
      "The spec is read and never run, so spreads, conditions and computed names have no value. The code also covers " +
      "a syntax error in a spec, a marker or modifier in the wrong place, and names that the output cannot use.",
    remedy: "Write each entry out. Share lists with `group`, and choose at start-up with `when`.",
  },
  DI008: {
    severity: "error",
    title: "Async where only sync can serve",
    cause:
      "A sync thunk, factory, opener or transient root would have to wait for an async provider. Or a `.lazy()` " +
      "provider is asked for in a way that cannot wait for its module.",
    remedy: "Declare it as returning a promise, such as `() => Promise<T>`.",
  },
  DI009: {
    severity: "error",
    title: "Past a limit",
    cause:
      `A container has more than ${providerLimit} providers, or type arguments nest more ` +
      `than ${limits.genericDepth} deep, as when a generic class needs a larger instantiation of itself. ` +
      `Or the \`when\`s that bear on one need, or that override one provider, combine in more than ${limits.answers} ways.`,
    remedy:
      "Split the container, list a closed instantiation that ends the chain, or nest the `when`s that exclude each other.",
  },
  DI101: {
    severity: "warning",
    title: "Unused provider",
    cause:
      "No root of any container that lists the provider or decorator leads to it, so it is never built. The code also " +
      "covers other entries with no effect: a hook that has nothing to be called for, an `allow` that covers no guess, " +
      "a `discover` that finds nothing, and a `.lazy()` whose module is loaded at start all the same. The entries of " +
      "another package's groups are not reported.",
    remedy: "Add `.eager()` if it is listed for what it does, add its type to the roots, or remove the entry.",
  },
  DI102: {
    severity: "warning",
    title: "Unlisted class built at two levels",
    cause: "An owner and a scope inside it both ask for an unlisted class, and each gets an instance of its own.",
    remedy: "Say what you mean: list it as `singleton`, `scoped` or `transient`, or tag the class.",
  },
  DI103: {
    severity: "warning",
    title: "Disposable transients pile up",
    cause: "The container builds a disposable transient at each call or read, and keeps all of them until it closes.",
    remedy: "Ask for it in a scope, or release it yourself and list it with `.disposeWith(false)`.",
  },
  DI104: {
    severity: "warning",
    title: "Empty collection",
    cause:
      "A collection holds listed providers only. It is empty, though project classes implement its type. The guess " +
      "DI203 is reported beside it, and whatever settles that one ends this warning too.",
    remedy: "List them, one by one or with `discover<T>()`, at a level that the consumer sees.",
  },
  DI201: {
    severity: "guess",
    title: "Stand-in",
    cause:
      "A need for a concrete class gets a subclass that was listed for itself. Or a name matches a provider that " +
      "only has the right shape, though the need's own type has a provider or the parameter has a default. Or an " +
      "override leaves the real provider reachable by another type or by its name. Or a need is named after one " +
      "provider and gets another. Or it is written with another alias than its provider. Or it asks for `A & B` and " +
      "gets the bare provider, though `A` has a decorator.",
    remedy: "Say with `.as<T>()` which types the provider serves, or bind the need with `.with`.",
  },
  DI202: {
    severity: "guess",
    title: "Left empty",
    cause:
      "An optional need stays empty, though the container builds or lists its type, or a provider has its name and " +
      "another type. Or a primitive with no default, or a required `T | undefined` or `T | null`, stays empty in your own code.",
    remedy: "Bind it with `use<T>()` or give it an input. To keep it empty, bind it to `absent()`.",
  },
  DI203: {
    severity: "guess",
    title: "Collection",
    cause:
      "A collection with no default is empty. Or it leaves out a provider that is listed in an inner scope, or one " +
      "that serves another instantiation which would fit. Or a map gets keys that di-gen made up, or has none for a " +
      "provider. Or a class is listed without the `.into`, `.keyedBy`, `.eager` or `.resolvable` of a `discover` " +
      "that finds it. Or a class is in a collection twice, because it is listed and a plain `discover<T>()` finds it too.",
    remedy: "List the members where the consumer sees them, add `.as<T>()`, or give each a key with `.named`.",
  },
  DI204: {
    severity: "guess",
    title: "Position",
    cause: "Several providers of one type, or several arguments of a factory, are assigned by their order alone.",
    remedy: "Name each provider or argument after the parameter that it is for.",
  },
  DI205: {
    severity: "guess",
    title: "Shared value",
    cause:
      "One `URL`, `Date`, `Buffer`, enum, list of primitives or the like feeds needs of different names. Or a " +
      "value that is there for one class replaces the default of another. Or a `Pick` or `Omit` of a named type is " +
      "put together from loose primitives.",
    remedy: "Give each need an input of its own, or bind it with `.with`.",
  },
  DI206: {
    severity: "guess",
    title: "Auto-wiring",
    cause:
      "An auto-wired class has required fields that nothing sets, looks like a test double by its path, is built " +
      "beside listed instantiations of itself, or has state of its own and is built again for each scope though it " +
      "needs nothing from the scope. Or the constructor of a base class is `any`. Or a named function type becomes " +
      "a factory that injects nothing.",
    remedy: "List the class with the lifetime that you mean, or list what should provide the type instead.",
  },
  DI207: {
    severity: "guess",
    title: "Foreign decorators",
    cause:
      "Parameters with different tokens in `@Inject(…)`, `@inject(…)`, `@InjectQueue(…)` or the like get one " +
      "provider, since di-gen goes by types. Or a property with such a decorator stays unset.",
    remedy: "List a named provider for each token and bind it with `.with`. Give a property the JSDoc tag `@inject`.",
  },
  DI208: {
    severity: "guess",
    title: "Dead catch",
    cause:
      "A generator provider has its `yield` in a `try` with a `catch`, but nothing is ever thrown into it. Or it reads " +
      "its outcome and is listed in a scope, but as a singleton, so it never learns that the scope's work failed.",
    remedy:
      "Read the outcome that `yield` gives, as in `if (yield tx) rollback(); else commit();`, and list it as `scoped`.",
  },
  DI209: {
    severity: "guess",
    set: 2,
    title: "The spec is loaded",
    cause:
      "The generated file has to import a file that holds entries, because something that it builds is declared there " +
      "or imports it. An entry such as `value(openPool())` then runs twice, or the module of a provider is loaded " +
      "though an override replaces it.",
    remedy: "Move the classes, functions and constants out of the file that holds the spec.",
  },
  DI210: {
    severity: "guess",
    set: 2,
    title: "Hidden parameters",
    cause:
      "A class inherits a constructor that takes `...any[]`, so di-gen cannot see what it needs and passes nothing.",
    remedy: "Give the class a constructor that takes what the base needs and passes it to `super`.",
  },
  DI211: {
    severity: "guess",
    set: 2,
    title: "A spread replaces a default",
    cause: "A member of a `.spread()` has the name of a parameter with a default, and takes the place of that default.",
    remedy: 'Bind the parameter to `use<T>("name")` if the member is meant, or to `absent()` to keep the default.',
  },
  DI212: {
    severity: "guess",
    set: 2,
    title: "Outside its group",
    cause:
      "Only an exposing group needs an unlisted class. Such a class is in no group, so it gets a provider from outside, " +
      "though the group has its own of that type or name.",
    remedy: "List the class in the group, or beside the provider that it should get.",
  },
  DI213: {
    severity: "guess",
    set: 2,
    title: "A hook leaves its group",
    cause:
      "A hook stands in an exposing group, but applies to the whole container, so it is also called for an instance " +
      "outside the group. If two groups have such a hook, each instance gets both calls.",
    remedy: "List the hook once, in the container, or give its parameter a type that only the group's providers have.",
  },
  DI214: {
    severity: "guess",
    set: 2,
    title: "Too late for a hook",
    cause:
      "The container builds a transient of a hook's type after start-up, at the call of a thunk or when a root is " +
      "read. No hook is called for that instance.",
    remedy: "List it as a singleton, or start and stop that instance yourself.",
  },
  DI215: {
    severity: "guess",
    set: 2,
    title: "A disposer is handed on",
    cause:
      "A decorator's disposer may be that of the instance which it wraps, as with a proxy or a spread, or may call " +
      "it. The owner disposes both, so that instance would be disposed twice.",
    remedy: "Add `.disposeWith(false)` to the decorator, or let its disposer release only what is its own.",
  },
  DI216: {
    severity: "guess",
    set: 2,
    title: "An override passes a provider over",
    cause:
      "A need still gets the real provider of a type that an override serves, because another provider shares more " +
      "types with the override. Or an eager override is built beside an eager provider, since nothing asks for their type.",
    remedy: "Give the override `.as<T>()` for the type whose providers it is to replace.",
  },
  DI301: {
    severity: "error",
    title: "Audit: nothing provides a need",
    cause:
      "The container has no provider for a token, or several where it takes one. In NestJS, the provider may be in a " +
      "module that does not export it or is not imported, and the error names that module. The code also covers a " +
      "module's list that NestJS refuses, such as an export of what the module does not have.",
    remedy: "Export the provider, import its module, or register it.",
  },
  DI302: {
    severity: "error",
    title: "Audit: cycle",
    cause: "Providers need each other, or modules import each other, in a way that the container cannot resolve.",
    remedy: "Move the shared part out, or put one side off with the library's own means, such as `forwardRef`.",
  },
  DI303: {
    severity: "error",
    title: "Audit: lost token",
    cause:
      "The compiled code does not hold the token that the source seems to name. The class is imported with " +
      "`import type`, the type is an interface or a union, the consumer has no decorator, or the class is still " +
      "undefined because its file is part of a circle of imports.",
    remedy: "Import the class as a value, name the token in a decorator, decorate the consumer, or break the circle.",
  },
  DI304: {
    severity: "warning",
    title: "Audit: built more than once",
    cause:
      "One class has several long-lived instances that are wired alike, as when two NestJS modules both list it " +
      "under `providers`. Whatever one instance remembers, the others do not.",
    remedy: "Register it once. In NestJS, export it from one module and import that module in the others.",
  },
  DI305: {
    severity: "warning",
    title: "Audit: lifetime",
    cause:
      "In NestJS, a request-scoped provider makes its consumers request-scoped, though they do not say so. " +
      "Elsewhere, a singleton holds something that is meant for one request or scope, and keeps the first one.",
    remedy: "Declare the consumer's real scope, or hand it the request's data as an argument.",
  },
  DI306: {
    severity: "warning",
    title: "Audit: unused provider",
    cause: "Nothing asks for the provider, no framework calls it, and building it has no effect that can be seen.",
    remedy: "Remove its registration.",
  },
} as const satisfies Record<string, CodeInfo>;

export type DiagnosticCode = keyof typeof registry;

export type GuessCode = Extract<DiagnosticCode, `DI2${string}`>;

export function setOf(code: GuessCode): GuessSet {
  const info: CodeInfo = registry[code];
  return info.set ?? 1;
}
