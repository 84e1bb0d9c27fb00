// What a hover says, in Markdown or as plain text.
import { groupBy } from "../group-by.js";
import { type NeedSite, type Place, type ProviderSite, renderText } from "../index.js";
import { layersOf, type Served } from "./sites.js";

/** How users' words are kept from being read as markup. */
export interface Style {
  readonly code: (text: string) => string;
  readonly words: (text: string) => string;
}

export const plainText: Style = { code: (text) => text, words: (text) => text };

export const markdown: Style = {
  code(text) {
    const fence = "`".repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
    return fence.length > 1 ? `${fence} ${text} ${fence}` : fence + text + fence;
  },
  words: (text) => text.replace(/[\\`*_[\]<>&~|$]/g, "\\$&"),
};

const mostListed = 12;

export class Hover {
  /** `root` is the folder that paths are relative to. */
  constructor(
    private readonly root: string,
    private readonly style: Style,
  ) {}

  ofNeeds(needs: readonly NeedSite[]): string[] {
    return this.byContainer(
      needs.map(({ container, step, providers, why }) => {
        const [only, other] = providers;
        const [subject, reason] = [this.code(step), this.words(why)];
        if (!only) return [container, `${subject}: ${reason}.`];
        if (!other) return [container, `${subject} gets ${this.provider(only)}: ${reason}.`];
        return [container, `${subject}, ${reason}, gets:${this.list(providers.map((each) => this.provider(each)))}`];
      }),
    );
  }

  ofProviders(served: readonly Served[]): string[] {
    const keyOf = ({ need, provider }: Served) => JSON.stringify([need.container, provider.name, provider.lifetime]);
    return this.byContainer(
      [...groupBy(served, keyOf).values()].flatMap((all) => {
        const users = new Set(all.map(({ need }) => `${this.code(need.step)} at ${this.place(need.place)}`));
        const said = ({ name, lifetime }: ProviderSite) => `${this.code(name)} (${this.words(lifetime)}) is given to:`;
        return all
          .slice(0, 1)
          .map(({ need, provider }) => [need.container, said(provider) + this.list([...users])] as const);
      }),
    );
  }

  /** Containers that say the same share a paragraph. */
  private byContainer(lines: readonly (readonly [container: string, line: string])[]): string[] {
    return [...groupBy(lines, ([, line]) => line)].slice(0, mostListed).map(([line, all]) => {
      const containers = [...new Set(all.map(([container]) => this.words(container)))];
      return `In ${containers.join(" and ")}, ${line}`;
    });
  }

  private provider(provider: ProviderSite): string {
    return layersOf(provider)
      .map(({ name, lifetime, place }) => `${this.code(name)} (${this.words(lifetime)}, ${this.place(place)})`)
      .join(" around ");
  }

  private list(items: readonly string[]): string {
    const rest = items.length - mostListed;
    return (rest > 1 ? [...items.slice(0, mostListed), `${rest} more`] : items).map((item) => `\n- ${item}`).join("");
  }

  private place(place: Place): string {
    return this.style.words(renderText([place], this.root));
  }

  private code(text: string): string {
    return this.style.code(renderText([text], this.root));
  }

  private words(text: string): string {
    return this.style.words(renderText([text], this.root));
  }
}
