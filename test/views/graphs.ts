// Wiring graphs for the views to show.

export const need = (name, type, providers, more = {}) => ({ name, type, rule: "type", providers, ...more });

export const fault = (code, message, providers, more = {}) => ({
  code,
  severity: "error",
  message,
  details: [],
  file: "src/container.ts",
  line: 6,
  column: 3,
  providers,
  ...more,
});

export function graphOf(container, roots, providers, { scopes = [], errors = [] } = {}) {
  const defaults = { kind: "class", lifetime: "singleton", scope: 0, needs: [] };
  return {
    version: 1,
    container,
    scopes: [{ name: container, roots }, ...scopes].map((scope, id) => ({ id, ...scope })),
    providers: providers.map((provider, id) => ({ id, ...defaults, file: `src/p${id}.ts`, line: id + 1, ...provider })),
    errors,
  };
}

export const shop = graphOf(
  "App",
  [need("server", "Server", [0])],
  [
    {
      name: "Server",
      needs: [
        need("open", "(inputs: Inputs) => Scope<Session>", [], { rule: "opener", opens: 1 }),
        need("plugins", "readonly Plugin[]", [4, 5], { rule: "collection" }),
        need("settings", "Settings", [1], { rule: "name" }),
        need("tracer", "Tracer | undefined", [], { rule: "optional" }),
      ],
    },
    { name: "settings", type: "Settings", named: "settings", kind: "input" },
    {
      name: "connect",
      type: "Pool",
      kind: "function",
      async: true,
      disposable: true,
      needs: [need("settings", "Settings", [1])],
    },
    { name: "SmtpMailer", file: "src/mail.ts", needs: [need("settings", "Settings", [1])] },
    { name: "Metrics", needs: [need("server", "() => Server", [0], { via: "thunk" })] },
    { name: "Health", needs: [need("pool", "Promise<Pool>", [2], { via: "promise" })] },
    { name: "Cart", lifetime: "scoped", scope: 1 },
    {
      name: "Checkout",
      lifetime: "unlisted",
      scope: 2,
      file: "src/checkout.ts",
      needs: [
        need("mailer", "Mailer", [3]),
        need("work", "UnitOfWork", [8]),
        need("cart", "Cart", [6]),
        need("invoice", "(id: string) => Invoice", [9], { via: "factory" }),
      ],
    },
    { name: "UnitOfWork", lifetime: "scoped", scope: 2, needs: [need("pool", "Pool", [2])] },
    { name: "Invoice", lifetime: "transient", scope: 2, needs: [need("id", "string", [], { rule: "argument" })] },
  ],
  {
    scopes: [
      { name: "session", parent: 0, roots: [need("cart", "Cart", [6])] },
      { name: "request", parent: 1, roots: [need("checkout", "Checkout", [7], { rule: "autowire" })] },
    ],
  },
);

export const broken = graphOf(
  "Broken",
  [need("orders", "Orders", [0]), need("clock", "Clock", [], { rule: "missing" })],
  [
    { name: "Orders", needs: [need("billing", "Billing", [1]), need("log", "Log", [3])] },
    {
      name: "Billing",
      needs: [need("ledger", "Ledger", [2]), need("payments", "Payments", [], { rule: "missing" })],
    },
    { name: "Ledger", needs: [need("orders", "Orders", [0]), need("later", "() => Orders", [0], { via: "thunk" })] },
    { name: "Log", needs: [need("caller", "Caller", [5])] },
    { name: "Unused", lifetime: "transient" },
    { name: "Caller", lifetime: "scoped", scope: 1 },
  ],
  {
    scopes: [{ name: "request", parent: 0, roots: [] }],
    errors: [
      fault("DI101", "Unused is never used", [4], { severity: "warning" }),
      fault("DI002", "cycle: Orders -> Billing -> Ledger -> Orders", [0, 1, 2]),
      fault("DI001", "nothing provides Payments, needed by Billing(payments)", [1], {
        details: ["fix: add singleton(Stripe).as<Payments>() to Broken"],
      }),
      fault("DI001", "nothing provides Clock, needed by Broken.clock", []),
      fault("DI003", "singleton Log holds scoped Caller", [3, 5]),
    ],
  },
);

export const unreadable = {
  ...graphOf("Unread", [], [], { errors: [fault("DI007", "the spec cannot be read", [])] }),
  scopes: [],
};

/** Each awkward name, with how a picture shows it. */
export const awkwardNames = new Map([
  ...[
    `say "hi" 'there'`,
    "</script><script>alert(1)</script>",
    "<!--<script>",
    "<img src=x onerror=alert(1)>",
    "a */ b /* c",
    "back\\slash \\N \\G \\l \\",
    "__proto__",
    "constructor",
    "end",
    "subgraph x",
    "direction TB",
    "style a fill:#f00;",
    "%%{init: {}}%%",
    "#quot; &amp; &lt; &#65; #35;",
    "`**bold**` _it_",
    "a --> b | c; ]) }",
    "$& $' $$x$$",
    "fa:fa-user www.a.test",
    "1. item",
    "- item",
    "<!-- assets -->",
    "Größe 注文 🚀",
    "Map<string, Repo<User>[]>",
  ].map((name) => [name, name]),
  ["two\nlines\r\t", "two\\nlines\\r\\t"],
  ["\u0000\u001b[31m\u2028\ud800", "\\u0000\\u001b[31m\\u2028\\ud800"],
]);

/** The name in every place where a graph holds text. */
export const awkward = (name) =>
  graphOf(
    name,
    [need(name, name, [0])],
    [{ name, file: name, scope: 1, needs: [need(name, name, [], { rule: "missing" })] }],
    {
      scopes: [{ name, parent: 0, roots: [] }],
      errors: [fault("DI001", name, [0], { file: name, details: [name] })],
    },
  );

export const chain = (length) =>
  graphOf(
    "Chain",
    [need("first", "Link0", [0])],
    Array.from({ length }, (_, id) => ({
      name: `Link${id}`,
      needs: id + 1 < length ? [need("next", `Link${id + 1}`, [id + 1])] : [],
    })),
  );

/** An app in ten layers, the first two in a request scope. Each provider needs three from the layers below it. */
export function layered(count) {
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const layer = Math.ceil(count / 10);
  const needOf = (id, index) => need(`need${index}`, `Service${id}`, [id]);
  const providers = Array.from({ length: count }, (_, id) => {
    const below = (Math.floor(id / layer) + 1) * layer;
    const reach = (layers) => below + random(Math.min(layers * layer, count - below));
    const targets = below < count ? [Math.min(id + layer, count - 1), reach(2), reach(10)] : [];
    const scope = id < 2 * layer ? 1 : 0;
    const lifetime = [scope ? "scoped" : "singleton", "unlisted", "transient"][[0, 0, 0, 1, 1, 2][random(6)]];
    return { name: `Service${id}`, scope, lifetime, needs: targets.map(needOf) };
  });
  const roots = Array.from({ length: layer }, (_, id) => needOf(id, id));
  return graphOf("Large", [], providers, { scopes: [{ name: "request", parent: 0, roots }] });
}
