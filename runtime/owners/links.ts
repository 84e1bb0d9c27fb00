// What a test container knows of its own graph, so that it can tell what a test has left unneeded.
import type { ProviderKey } from "./disposing-owner.js";

/**
 * A provider, then the keys that replace it at this use. Under a `when`, the sides that it is not on count as keys.
 * So does "(later)" behind a thunk, a promise or a factory, and "(eager)" where only start-up asks for it.
 */
export type Link = readonly [provider: ProviderKey, ...keys: string[]];

/** A provider's class or function, then its keys and those of its decorators. A lazy one has its name for its class. */
export type Maker = readonly [callee: unknown, ...providers: string[]];

export interface Links {
  readonly roots: readonly Link[];
  /** By provider. One without needs may be left out. */
  readonly needs: Readonly<Record<string, readonly Link[]>> | readonly (readonly Link[])[];
  /** The providers that can be mocked. A file of format 1 or 2 does not list them. */
  readonly makers?: () => readonly Maker[];
}

export function linksFrom({ needs }: Links, provider: ProviderKey): readonly Link[] {
  const isListed = Object.prototype.hasOwnProperty.call(needs, provider);
  return (isListed && (needs as Readonly<Record<ProviderKey, readonly Link[]>>)[provider]) || [];
}

/** The providers that the links lead to, starting with `first`, and leaving out the links that are cut. */
export function followLinks(links: Links, first: readonly Link[], isCut: (link: Link) => boolean): Set<ProviderKey> {
  const reached = new Set<ProviderKey>();
  const follow = (link: Link): void => {
    if (!isCut(link)) reached.add(link[0]);
  };
  first.forEach(follow);
  reached.forEach((provider) => linksFrom(links, provider).forEach(follow));
  return reached;
}
