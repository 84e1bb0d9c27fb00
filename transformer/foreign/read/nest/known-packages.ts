// What the modules of Nest's own packages export. Their declarations do not say, so this is taken from their code.

/** Tokens that a module exports for the names that it is given, and for no others. */
export interface Family {
  /** The `X` of `InjectX` and `getXToken`. */
  readonly kind: string;
  /** The static methods that take the names. */
  readonly methods: RegExp;
  /** Whether a name is the member `name` of an object. Otherwise it is a class in a list. */
  readonly isNamedByMember: boolean;
  /** The name that counts where none is given. */
  readonly fallback?: string;
  /** Unset if the name is the token. */
  readonly spell?: (name: string, connection: string | undefined) => string;
}

export interface KnownPackage {
  /** The static methods whose modules export its other tokens. The bare class counts as a method with no name. */
  readonly methods: RegExp;
  /** Whether every module sees those, unless the option `global` or `isGlobal` says otherwise. */
  readonly global?: RegExp;
  /** Each call has providers of its own. */
  readonly isSeparate?: boolean;
  /** The other packages whose classes it provides. */
  readonly wraps?: RegExp;
  /** Its tokens that an app may write out as a string. */
  readonly texts?: RegExp;
  /** The option that names a connection, whose tokens are then others than the usual ones. */
  readonly connection?: string;
  readonly families?: readonly Family[];
}

const [any, roots] = [/^/, /^forRoot/];

const queues: KnownPackage = {
  methods: any,
  global: roots,
  wraps: /^@nestjs\/bull-shared$/,
  texts: /^BULL(MQ)?_/,
  families: [
    {
      kind: "Queue",
      methods: /^registerQueue/,
      isNamedByMember: true,
      fallback: "default",
      spell: (name) => `BullQueue_${name}`,
    },
    {
      kind: "FlowProducer",
      methods: /^registerFlowProducer/,
      isNamedByMember: true,
      fallback: "default",
      spell: (name) => `BullFlowProducer_${name}`,
    },
  ],
};

export const knownPackages: Readonly<Record<string, KnownPackage>> = {
  "@nestjs/axios": { methods: any, isSeparate: true },
  "@nestjs/bull": queues,
  "@nestjs/bullmq": queues,
  "@nestjs/cache-manager": { methods: any, isSeparate: true, wraps: /^cache-manager$/, texts: /^CACHE_MANAGER$/ },
  "@nestjs/config": { methods: any },
  "@nestjs/core": { methods: /^$/ },
  "@nestjs/cqrs": { methods: any, global: roots },
  "@nestjs/event-emitter": { methods: any, global: roots, wraps: /^eventemitter2$/ },
  "@nestjs/jwt": { methods: any, isSeparate: true },
  "@nestjs/microservices": {
    methods: /^$/,
    families: [{ kind: "Client", methods: /^register/, isNamedByMember: true }],
  },
  "@nestjs/mongoose": {
    methods: roots,
    global: roots,
    texts: /Connection$/,
    connection: "connectionName",
    families: [
      {
        kind: "Model",
        methods: /^forFeature/,
        isNamedByMember: true,
        spell: (name, connection) =>
          connection === undefined ? `${name}Model` : `${connection}Connection/${name}Model`,
      },
    ],
  },
  "@nestjs/passport": { methods: /^register/, isSeparate: true },
  "@nestjs/platform-express": { methods: /^register/, isSeparate: true, texts: /^MULTER_MODULE_OPTIONS$/ },
  "@nestjs/schedule": { methods: roots, global: roots },
  "@nestjs/serve-static": { methods: /^$/ },
  "@nestjs/terminus": { methods: any },
  "@nestjs/throttler": { methods: any, global: any, texts: /^THROTTLER:/ },
  "@nestjs/typeorm": {
    methods: roots,
    global: roots,
    wraps: /^typeorm$/,
    connection: "name",
    texts: /(DataSource|Connection|EntityManager)$/,
    families: [
      {
        kind: "Repository",
        methods: /^forFeature$/,
        isNamedByMember: false,
        spell: (name, connection = "default") => `${connection === "default" ? "" : `${connection}_`}${name}Repository`,
      },
    ],
  },
};
