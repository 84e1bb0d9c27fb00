// How each library writes what a fix asks for.

type Export = readonly [library: string, name: string];

export interface Idioms {
  /** Whether a provider is seen only by its own module, and by those that it is exported to. */
  readonly hasModules: boolean;
  /** The decorators of a parameter and of a class. */
  readonly inject?: Export;
  readonly injectable?: Export;
  /** What puts off naming a class until it is needed. */
  readonly deferral?: { readonly from: Export; readonly isClass?: true; readonly breaksCycles: boolean };
  register(token: string, isClass: boolean): string;
  alias(token: string, target: string): string;
}

/** `library` is the package that the app imports, and `version` its version. */
export function idiomsOf(flag: string, library: string, version = ""): Idioms {
  const decorators = { hasModules: false, inject: [library, "inject"], injectable: [library, "injectable"] } as const;
  switch (flag) {
    case "nest":
      return {
        hasModules: true,
        inject: [library, "Inject"],
        injectable: [library, "Injectable"],
        deferral: { from: [library, "forwardRef"], breaksCycles: true },
        register: (token, isClass) => (isClass ? token : `{ provide: ${token}, useValue: … }`),
        alias: (token, target) => `{ provide: ${token}, useExisting: ${target} }`,
      };
    case "inversify": {
      // Up to 6.0.1, the name is misspelt.
      const lazy = /^([0-5]\.|6\.0\.[01]$)/.test(version) ? "LazyServiceIdentifer" : "LazyServiceIdentifier";
      return {
        ...decorators,
        deferral: { from: [library, lazy], isClass: true, breaksCycles: false },
        register: (token, isClass) => `bind(${token}).${isClass ? "toSelf()" : "to(…)"}`,
        alias: (token, target) => `bind(${token}).toService(${target})`,
      };
    }
    case "tsyringe":
      return {
        ...decorators,
        deferral: { from: [library, "delay"], breaksCycles: true },
        register: (token, isClass) => `register(${token}, ${isClass ? `{ useClass: ${token} }` : "…"})`,
        alias: (token, target) => `register(${token}, { useToken: ${target} })`,
      };
    default:
      return {
        hasModules: false,
        register: (token) => `register(${token}, …)`,
        alias: (token, target) => `register(${token}, aliasTo(${target}))`,
      };
  }
}

/** `forwardRef(() => X)` or its like. `name` is what the file calls the deferral. */
export function deferred({ isClass, from }: NonNullable<Idioms["deferral"]>, target: string, name = from[1]): string {
  return `${isClass ? "new " : ""}${name}(() => ${target})`;
}
