import type { WiringGraph } from "../../runtime/graph.js";
import { Disk } from "../../transformer/project/disk.js";
import { absolute } from "../../transformer/project/paths.js";
import { CommandError } from "../command-error.js";

type Unchecked = Record<string, unknown> | null | undefined;

/** The containers in a file that `di-gen graph` wrote. */
export function readGraphs(path: string): WiringGraph[] {
  const text = new Disk().text(absolute(path));
  const remedy = `Write one with di-gen graph --out ${path}.`;
  if (text === undefined) throw new CommandError(`${path} cannot be read. ${remedy}`);
  const document = parsed(text);
  const { version, containers } = document ?? {};
  if (typeof version === "number" && version > 1)
    throw new CommandError(`${path} is a graph of version ${version}, and this di-gen reads version 1. Upgrade it.`);
  if (version === 1 && isListOf(containers, isGraph)) return containers as WiringGraph[];
  throw new CommandError(`${path} is not a graph in JSON. ${remedy}`);
}

function parsed(text: string): Unchecked {
  try {
    return JSON.parse(text) as Unchecked;
  } catch {
    return undefined;
  }
}

function isListOf(list: unknown, test: (each: Record<string, unknown>, index: number) => boolean): list is unknown[] {
  return (
    Array.isArray(list) && list.every((each: Unchecked, index) => typeof each === "object" && each && test(each, index))
  );
}

/** As far as a comparison relies on it. */
function isGraph({ container, scopes, providers }: Record<string, unknown>): boolean {
  const isId = (id: unknown) => typeof id === "number" && Array.isArray(providers) && id in providers;
  const areNeeds = (needs: unknown) =>
    isListOf(
      needs,
      (need) => typeof need.name === "string" && Array.isArray(need.providers) && need.providers.every(isId),
    );
  return (
    typeof container === "string" &&
    isListOf(
      scopes,
      ({ id, parent = -1, roots }, index) => id === index && Number(parent) < index && areNeeds(roots),
    ) &&
    isListOf(
      providers,
      ({ id, name, needs, when = [], expression = "" }, index) =>
        id === index &&
        typeof name === "string" &&
        typeof expression === "string" &&
        areNeeds(needs) &&
        isListOf(when, () => true),
    )
  );
}
