// One look at a project: its specs, or else the audit of its other container.
import { posix } from "node:path";
import { type Audit, auditApp } from "../foreign/audit/audit.js";
import { stepOf, usesIn } from "../foreign/audit/uses.js";
import { libraries } from "../foreign/read/detect.js";
import type { InventoryNeed, InventoryProvider } from "../foreign/read/inventory.js";
import { type Diagnostic, type Fix, generate, type Insight, type NeedSite, type ProviderSite } from "../index.js";
import type { Config } from "../project/config/tsconfig.js";
import type { Disk } from "../project/disk.js";
import { type Loading, loadProject, type ParsedFiles } from "../project/load/load.js";
import { Sites } from "./sites.js";

export interface Reading extends Pick<Insight, "keysAt" | "containers"> {
  readonly kind: "specs" | "audit";
  /** The folder of the tsconfig. */
  readonly root: string;
  readonly isStrict: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly fixesOf: (diagnostic: Diagnostic) => readonly Fix[];
  readonly sites: Sites;
}

/** The entry `{ "name": "di-gen" }` among the tsconfig's plugins. */
interface Options {
  readonly name?: unknown;
  readonly strict?: unknown;
  readonly standalone?: unknown;
  readonly from?: unknown;
  readonly container?: unknown;
}

const namesDiGen = /["']di-gen["']|\bcontainer\s*</;
const namesLibrary = new RegExp(
  `["'](${libraries.flatMap((each) => [each.package, ...(each.forks ?? [])]).join("|")})["']`,
);

function mentions({ fileNames }: Config, disk: Disk, words: RegExp): boolean {
  return fileNames.some((name) => words.test(disk.text(name) ?? ""));
}

/** A quick test that spares the projects which have nothing to do with any container. */
export function mayHaveContainer(config: Config, disk: Disk): boolean {
  return mentions(config, disk, namesDiGen) || mentions(config, disk, namesLibrary);
}

export function readProject(config: Config, loading: Loading & { readonly parsed: ParsedFiles }): Reading | undefined {
  const { disk, parsed } = loading;
  const plugins = (config.options.plugins ?? []) as readonly (Options | null)[];
  const options = plugins.find((each) => each?.name === "di-gen") ?? {};
  const common = { root: posix.dirname(config.path), isStrict: options.strict === true };
  const generation = mentions(config, disk, namesDiGen)
    ? generate(loadProject(config, parsed, { ...loading, onDemand: true }), { standalone: options.standalone === true })
    : undefined;
  const hasSpec = generation && generation.specs.length + generation.diagnostics.length > 0;
  if (hasSpec || !mentions(config, disk, namesLibrary))
    return generation && { ...common, ...generation, kind: "specs", sites: new Sites(generation.sites()) };

  const [from, container] = [options.from, options.container].map((each) =>
    typeof each === "string" ? each : undefined,
  );
  const audit = auditApp({ tsconfig: config.path, from, parsed, loading: { ...loading, onDemand: true } }, container);
  return {
    ...common,
    kind: "audit",
    diagnostics: audit.diagnostics,
    fixesOf: ({ fixes = [] }) => fixes,
    sites: new Sites(sitesOfAudit(audit)),
    containers: [],
    keysAt: () => [],
  };
}

const whys: Record<InventoryNeed["gets"]["kind"], string> = {
  providers: "matched by its token",
  unread: "decided by code that was not read",
  missing: "not wired",
  lost: "not wired",
  refused: "not wired",
};

function sitesOfAudit({ inventory, sources }: Audit): NeedSite[] {
  const providerOf = ({ label, lifetime, module, place, class: declared }: InventoryProvider): ProviderSite => ({
    name: label,
    lifetime: module ? `${lifetime} in ${module.name}` : lifetime,
    place: sources.span(declared ?? place),
    entry: sources.span(place),
  });
  return usesIn(inventory).map((use) => {
    const { name, place, gets } = use.need;
    const providers = gets.providers.map(providerOf);
    return {
      container: inventory.name,
      step: stepOf(inventory, use),
      name,
      place: sources.span(place),
      providers,
      why: whys[gets.kind],
    };
  });
}
