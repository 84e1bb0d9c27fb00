// The boundaries of docs/architecture.md. Imports of types count too.
const forbid = (name, from, to) => ({ name, severity: "error", from, to });
const stages = "^transformer/(read|graph|emit|diagnostics)/";
const foreign = "^transformer/foreign/";

module.exports = {
  options: { tsPreCompilationDeps: true, doNotFollow: { path: "node_modules" } },
  forbidden: [
    forbid("no-circles", {}, { circular: true }),
    forbid("nothing-imports-the-command", { pathNot: "^cli/" }, { path: "^cli/" }),
    forbid("nothing-imports-the-plugins", { pathNot: "^transformer/plugins/" }, { path: "^transformer/plugins/" }),
    forbid("the-stages-know-no-host", { path: stages }, { path: "^transformer/project/" }),
    forbid("hosts-use-the-stages-entry", { path: "^(cli|transformer/(project|plugins))/" }, { path: stages }),
    forbid(
      "only-reading-knows-the-compiler-and-the-disk",
      { path: "^transformer/(graph|emit|diagnostics)/" },
      { path: "^transformer/read/|node_modules/(typescript|@?ts-morph)/|^(node:)?fs" },
    ),
    forbid(
      "only-hosts-import-other-containers",
      { pathNot: "^(cli|transformer/(foreign|plugins))/" },
      { path: foreign },
    ),
    forbid("other-containers-are-read-first", { path: `${foreign}read/` }, { path: `${foreign}(audit|migrate)/` }),
    forbid("audit-knows-no-spec", { path: `${foreign}audit/` }, { path: `${foreign}migrate/` }),
    forbid("migrate-knows-no-audit", { path: `${foreign}migrate/` }, { path: `${foreign}audit/` }),
    forbid(
      "only-reading-knows-a-library",
      { path: `^cli/|${foreign}(audit|migrate)/` },
      { path: `${foreign}read/(nest|inversify|tsyringe|awilix|registry)` },
    ),
    forbid(
      "other-containers-match-through-the-stages-entry",
      { path: foreign },
      { path: "^transformer/graph/", pathNot: "^transformer/graph/data/(code|linking|traversal)" },
    ),
    forbid("the-runtime-stands-alone", { path: "^runtime/" }, { path: "^transformer/" }),
    forbid(
      "the-runtime-knows-no-kit",
      { path: "^runtime/", pathNot: "^runtime/kit/" },
      { pathNot: "^runtime/(?!kit/)" },
    ),
  ],
};
