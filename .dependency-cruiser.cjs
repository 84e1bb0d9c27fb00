// The boundaries of docs/architecture.md. Imports of types count too.
const forbid = (name, from, to) => ({ name, severity: "error", from, to });
const stages = "^transformer/(read|graph|emit|diagnostics)/";
const foreign = "^transformer/foreign/";

/** Each part of the folder may import those before it in the list, and none after it. */
const inOrder = (folder, parts) =>
  parts
    .slice(0, -1)
    .map((part, index) =>
      forbid(
        `${folder}-${part.replace(/\W+$/, "")}-imports-no-later-part`,
        { path: `^transformer/${folder}/${part}` },
        { path: `^transformer/${folder}/(${parts.slice(index + 1).join("|")})` },
      ),
    );

module.exports = {
  options: { tsPreCompilationDeps: true, doNotFollow: { path: "node_modules" } },
  forbidden: [
    forbid("no-circles", {}, { circular: true }),
    forbid("nothing-imports-the-command", { pathNot: "^cli/" }, { path: "^cli/" }),
    forbid("nothing-imports-the-plugins", { pathNot: "^transformer/plugins/" }, { path: "^transformer/plugins/" }),
    forbid(
      "only-the-command-and-the-plugins-import-the-editor",
      { pathNot: "^(cli|transformer/(plugins|editor))/" },
      { path: "^transformer/editor/" },
    ),
    forbid("the-stages-know-no-host", { path: stages }, { path: "^transformer/project/" }),
    forbid("hosts-use-the-stages-entry", { path: "^(cli|transformer/(project|plugins|editor))/" }, { path: stages }),
    forbid(
      "only-reading-knows-the-compiler-and-the-disk",
      { path: "^transformer/(graph|emit|diagnostics)/" },
      { path: "^transformer/read/|node_modules/(typescript|@?ts-morph)/|^(node:)?fs" },
    ),
    forbid(
      "only-hosts-import-other-containers",
      { pathNot: "^(cli|transformer/(foreign|editor))/" },
      { path: foreign },
    ),
    forbid("other-containers-are-read-first", { path: `${foreign}read/` }, { path: `${foreign}(audit|migrate)/` }),
    forbid("audit-knows-no-spec", { path: `${foreign}audit/` }, { path: `${foreign}migrate/` }),
    forbid("migrate-knows-no-audit", { path: `${foreign}migrate/` }, { path: `${foreign}audit/` }),
    forbid(
      "only-reading-knows-a-library",
      { path: `^cli/|${foreign}(audit|migrate)/`, pathNot: `${foreign}migrate/bridge/` },
      { path: `${foreign}read/(nest|inversify|tsyringe|awilix|registry)` },
    ),
    forbid(
      "other-containers-match-through-the-stages-entry",
      { path: foreign },
      { path: "^transformer/graph/", pathNot: "^transformer/graph/data/(code|linking|traversal)" },
    ),
    ...inOrder("graph", "data/ lower/ wiring[.] fixes/ match/ public/ plan/ guesses/ checks/ wire[.]".split(" ")),
    ...inOrder("read", ["types/", "writing/", "sources/", "spec/", "editing/"]),
    forbid(
      "reading-knows-only-the-graphs-data",
      { path: "^transformer/read/" },
      { path: "^transformer/graph/", pathNot: "^transformer/graph/(data/|wiring[.])" },
    ),
    forbid(
      "the-rules-of-lowering-see-no-condition",
      { path: "^transformer/graph/lower/rules/" },
      { path: "^transformer/graph/(data/(sides|reach)[.]|lower/(?!rules/))" },
    ),
    forbid(
      "matching-reads-only-rows",
      { path: "^transformer/graph/match/" },
      { path: "^transformer/graph/lower/", pathNot: "/(levels|lower)[.]ts$" },
    ),
    forbid("the-runtime-stands-alone", { path: "^runtime/" }, { path: "^transformer/" }),
    forbid(
      "the-runtime-knows-no-kit",
      { path: "^runtime/", pathNot: "^runtime/kit/" },
      { pathNot: "^runtime/(?!kit/)" },
    ),
  ],
};
