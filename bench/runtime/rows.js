import { request, tree, wideGraph } from "../support/graphs.js";
import { commandGraph } from "./commands.js";

/**
 * `kind` says what is measured: "loop" the time of one call of `work`, "start" that of the import and the first call,
 * "size" the bytes of the bundle. `disposedBy` says who disposes in a peer's scope; di-gen's scope always does.
 * `hasCommands` marks the app of lazy commands, and `countsBoot` a start that is timed from that of the process.
 */
export const rows = [
  { id: "singleton", title: "Read a singleton root", kind: "loop", graph: tree("singleton") },
  {
    id: "on-demand",
    title: "The same, with `onDemand()`",
    kind: "loop",
    graph: tree("singleton"),
    isOnDemand: true,
  },
  { id: "transients", title: "Build a tree of 10 transients", kind: "loop", graph: tree("transient") },
  {
    id: "scope",
    title: "Open a scope, build 6 objects, dispose one",
    kind: "loop",
    graph: request,
    disposedBy: "container",
  },
  {
    id: "scope-by-hand",
    title: "The same, with peers leaving disposal to the caller",
    kind: "loop",
    graph: request,
    disposedBy: "caller",
  },
  { id: "start", title: "Import and build 1,000 singletons", kind: "start", graph: wideGraph(1000) },
  { id: "start-bundled", title: "The same, from one bundle", kind: "start", graph: wideGraph(1000), isBundled: true },
  {
    id: "lazy",
    title: "Run one of 20 lazy commands, from the start of the process",
    kind: "start",
    graph: commandGraph,
    hasCommands: true,
    countsBoot: true,
  },
  {
    id: "lazy-imports",
    title: "The same, from the first import",
    kind: "start",
    graph: commandGraph,
    hasCommands: true,
  },
  {
    id: "size",
    title: "A 10-service app, minified and gzipped",
    kind: "size",
    graph: tree("singleton"),
    isBundled: true,
    isMinified: true,
  },
];
