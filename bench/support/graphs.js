// A graph is a list of services, each after those it needs. The last is the root.

export function service(name, lifetime, needs = [], isDisposable = false) {
  return { name, type: typeOf(name), lifetime, needs, isDisposable };
}

export const typeOf = (name) => name[0].toUpperCase() + name.slice(1);

/** A tree of singletons, three to a parent, whose leaves all need the same three: wide and shallow, as apps are. */
export function wideGraph(size) {
  const name = (index) => `service${String(index).padStart(5, "0")}`;
  const shared = size - 3;
  return Array.from({ length: size }, (_, index) => {
    const needs = index >= shared ? [] : [0, 1, 2].map((slot) => Math.min(3 * index + 1 + slot, shared + slot));
    const distinct = needs.map((need, slot) => (need >= shared ? shared + slot : need));
    return service(name(index), "singleton", distinct.map(name));
  }).reverse();
}

export function chain(depth) {
  return Array.from({ length: depth }, (_, index) =>
    service(`link${index}`, "singleton", index === 0 ? [] : [`link${index - 1}`]),
  );
}

/** Transients whose root is a tree of more than 2 to the power of `count` instances. */
export function stackedDiamonds(count) {
  const name = (part, level) => `${part}${String(level).padStart(5, "0")}`;
  const diamonds = Array.from({ length: count }, (_, level) => [
    service(name("left", level), "transient", [name("top", level)]),
    service(name("right", level), "transient", [name("top", level)]),
    service(name("top", level + 1), "transient", [name("left", level), name("right", level)]),
  ]);
  return [service(name("top", 0), "transient"), ...diamonds.flat()];
}

/** Ten services in a tree: a root, three below it, and two below each of those. */
export function tree(lifetime) {
  const branches = { orders: ["db", "mailer"], users: ["cache", "hasher"], billing: ["gateway", "ledger"] };
  return [
    ...Object.entries(branches).flatMap(([name, needs]) => [
      ...needs.map((need) => service(need, lifetime)),
      service(name, lifetime, needs),
    ]),
    service("server", lifetime, Object.keys(branches)),
  ];
}

export const request = [
  service("config", "singleton"),
  service("logger", "singleton", ["config"]),
  service("pool", "singleton", ["config"]),
  service("unitOfWork", "scoped", ["pool"], true),
  service("userStore", "scoped", ["unitOfWork"]),
  service("orderStore", "scoped", ["unitOfWork"]),
  service("pricing", "scoped", ["config", "userStore"]),
  service("checkout", "scoped", ["orderStore", "pricing", "logger"]),
  service("controller", "scoped", ["checkout", "logger"]),
];

/** One TypeScript module with a plain class for each service, which keeps what it is given. */
export function classesSource(graph) {
  const classes = graph.map(({ type, needs, isDisposable }) => {
    const parameters = needs.map((need) => `readonly ${need}: ${typeOf(need)}`).join(", ");
    const members = [
      needs.length > 0 ? `constructor(${parameters}) {}` : "",
      isDisposable ? "disposals = 0; dispose(): void { this.disposals++; tally.disposals++; }" : "",
    ];
    return `export class ${type} { ${members.join(" ")} }\n`;
  });
  const counts = graph.some(({ isDisposable }) => isDisposable);
  return (counts ? "export const tally = { disposals: 0 };\n" : "") + classes.join("");
}

export function importClasses(graph) {
  return `import { ${graph.map(({ type }) => type).join(", ")} } from "./services.js";`;
}

/** A spec that lists every service, with the scoped ones in a request scope. */
export function specSource(graph, settings = []) {
  const entries = (lifetime) => {
    const types = graph.filter((each) => each.lifetime === lifetime).map(({ type }) => type);
    return types.length === 0 ? [] : [`${lifetime}(${types.join(", ")})`];
  };
  const root = graph.at(-1);
  const roots = `{ ${root.name}: ${root.type} }`;
  const isScoped = root.lifetime === "scoped";
  const scopes = isScoped ? [`scope<${roots}>("request", ${entries("scoped")})`] : [];
  const listed = [...settings.map((name) => `${name}()`), ...entries("singleton"), ...entries("transient"), ...scopes];
  return `import { bare, container, onDemand, scope, scoped, singleton, transient } from "di-gen";
${importClasses(graph)}
export const App = container<${isScoped ? "{}" : roots}>(${listed.join(", ")});
`;
}
