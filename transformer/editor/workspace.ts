// What the editor plugin and the language server share: every answer, by file and offset, and no protocol.
import { groupBy } from "../group-by.js";
import {
  type Diagnostic,
  distinctBy,
  type Edit,
  isPlace,
  type Key,
  type Place,
  renderDetails,
  renderText,
} from "../index.js";
import { isInside } from "../project/paths.js";
import { failsBuild } from "../project/strictness.js";
import { Documents } from "./documents.js";
import { Hover, type Style } from "./hover.js";
import { Locator } from "./locator.js";
import { type Listener, ProjectState } from "./project-state.js";
import type { Reading } from "./reading.js";
import { type Cursor, layersOf, wordAt } from "./sites.js";

export type Span = Pick<Place, "file" | "start" | "length">;

export interface Problem extends Span {
  readonly code: Diagnostic["code"];
  readonly isError: boolean;
  /** The message, then the path, the notes and the fix. */
  readonly lines: readonly string[];
  readonly links: readonly (Span & { readonly words: string })[];
  /** The first container of the project that has the problem. */
  readonly container: Span | undefined;
}

export interface QuickFix {
  readonly problem: Problem;
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** The projects of this many closed files are kept, since an editor closes a file at each glance at the next. */
const mostRecent = 5;

/** Files come and go as the editor spells them. */
export class Workspace {
  private readonly documents = new Documents();
  private readonly locator: Locator;
  private readonly projects = new Map<string, ProjectState>();
  private recent: string[] = [];

  constructor(private readonly listener: Listener) {
    this.locator = new Locator(this.documents.texts, listener.onChange);
  }

  /** A folder in which to look for the projects that use a package. */
  addFolder(folder: string): void {
    this.locator.hint("folders", this.documents.realPath(folder));
  }

  /** A project that may not be found from its files, such as `tsconfig.app.json`. */
  addProject(config: string): void {
    this.locator.hint("configs", this.documents.realPath(config));
  }

  /** The text that the editor has for an open file, saved or not. */
  setText(file: string, text: string): void {
    const real = this.documents.realPath(file);
    if (!this.documents.texts.has(real) || real.endsWith(".json")) this.locator.doubt();
    this.documents.texts.set(real, text);
    for (const project of this.projects.values()) project.doubt();
  }

  closeFile(file: string): void {
    const real = this.documents.realPath(file);
    this.documents.texts.delete(real);
    this.recent = [real, ...this.recent.filter((each) => each !== real)].slice(0, mostRecent);
    this.doubt();
    const kept = new Set(this.files().flatMap((each) => this.configsOf(each)));
    for (const [config, project] of this.projects)
      if (!kept.has(config) && this.projects.delete(config)) project.close();
  }

  /** For news of the disk that may come before the watchers have it. */
  doubt(): void {
    for (const each of [this.locator, ...this.projects.values()]) each.doubt();
  }

  textOf(file: string): string {
    return this.documents.textOf(this.documents.realPath(file));
  }

  /** All those of the projects that the file belongs to, or without one, that the open files do. */
  problems(file?: string): Problem[] {
    const files = file === undefined ? this.files() : [this.documents.realPath(file)];
    const readings = new Set(files.flatMap((each) => this.readingsOf(each)));
    const problems = [...readings].flatMap((reading) =>
      reading.diagnostics.map((each) => this.problemOf(each, reading)),
    );
    return distinctBy(problems, ({ file, start, lines }) => JSON.stringify([file, start, lines]));
  }

  fixesIn({ file, start, length }: Span): QuickFix[] {
    const real = this.documents.realPath(file);
    const isThere = (place: Place) =>
      place.file === real && place.start <= start + length && start <= place.start + place.length;
    const fixes = this.readingsOf(real).flatMap((reading) =>
      reading.diagnostics
        .filter((each) => isThere(this.placeOf(each, reading)))
        .flatMap((diagnostic) =>
          reading.fixesOf(diagnostic).map(({ title, edits }) => ({
            problem: this.problemOf(diagnostic, reading),
            title: renderText(title, reading.root),
            edits: edits.map((edit) => ({ ...edit, file: this.documents.spelling(edit.file) })),
          })),
        ),
    );
    return distinctBy(fixes, ({ edits }) => JSON.stringify(edits));
  }

  /** What a parameter gets and why, or who gets a provider. */
  hoverAt(file: string, offset: number, style: Style): (Span & { readonly text: string }) | undefined {
    const cursor = this.cursorAt(file, offset);
    const paragraphs = this.readingsOf(cursor.file).flatMap(({ sites, root }) => {
      const [hover, needs] = [new Hover(root, style), sites.needsAt(cursor)];
      return needs.length > 0 ? hover.ofNeeds(needs) : hover.ofProviders(sites.servedAt(cursor));
    });
    return paragraphs.length > 0 ? { file, ...wordAt(cursor), text: [...new Set(paragraphs)].join("\n\n") } : undefined;
  }

  /** A decorator comes before what it wraps. */
  providersAt(file: string, offset: number): Span[] {
    const cursor = this.cursorAt(file, offset);
    const needs = this.readingsOf(cursor.file).flatMap(({ sites }) => sites.needsAt(cursor));
    const providers = needs.flatMap((need) => need.providers.flatMap(layersOf));
    return this.spansOf(
      providers.map(({ place, entry = place }) => (this.documents.canOpen(place.file) ? place : entry)),
    );
  }

  consumersAt(file: string, offset: number): Span[] {
    const cursor = this.cursorAt(file, offset);
    const served = this.readingsOf(cursor.file).flatMap(({ sites }) => sites.servedAt(cursor));
    return this.spansOf(served.map(({ need }) => need.place));
  }

  /** The keys of a `.with` that can be written here, and the word that they would replace. */
  keysAt(file: string, offset: number): (Span & { readonly keys: readonly Key[] }) | undefined {
    const cursor = this.cursorAt(file, offset);
    const word = wordAt(cursor);
    // An editor asks at nearly every key press, so the text is looked at before the project is.
    const before = cursor.text
      .slice(0, word.start)
      .replace(/\/\*[^]*?\*\/|(?<=^|\s)\/\/.*/g, "")
      .trimEnd();
    if (!/\.with\s*\(/.test(before) || !"{,".includes(before.slice(-1))) return undefined;
    const found = this.readingsOf(cursor.file).map((reading) => reading.keysAt(cursor.file, offset));
    const keys = found.find(({ length }) => length > 0);
    return keys && { file, ...word, keys };
  }

  close(): void {
    for (const each of [this.locator, ...this.projects.values()]) each.close();
  }

  private files(): string[] {
    return [...this.documents.texts.keys(), ...this.recent].filter((file) => /\.[cm]?[jt]sx?$/.test(file));
  }

  private cursorAt(file: string, offset: number): Cursor {
    const real = this.documents.realPath(file);
    return { file: real, offset, text: this.documents.textOf(real) };
  }

  /** The file's own project first. */
  private configsOf(file: string): string[] {
    const { own, others } = this.locator.locate(file);
    const importing = [...this.projects].filter(([, project]) => project.hasRead(file)).map(([config]) => config);
    return [...new Set([...(own === undefined ? [] : [own]), ...others, ...importing])];
  }

  private readingsOf(file: string): Reading[] {
    const readings = this.configsOf(file).flatMap((config) => {
      const project = this.projects.get(config) ?? new ProjectState(config, this.documents.texts, this.listener);
      this.projects.set(config, project);
      return project.reading() ?? [];
    });
    // A spec that two projects include, such as the app's and its tests', belongs to the first.
    const bySpecs = groupBy(readings, (reading) =>
      reading.containers.length > 0 ? JSON.stringify(reading.containers) : reading,
    );
    const distinct = [...bySpecs.values()].flatMap((same) => same.slice(0, 1));
    // A package of modules is no app. Audited alone, it would lack what the apps that use it provide.
    const apps = distinct.filter(({ root }) => !isInside(file, root));
    return distinct.filter((each) => each.kind === "specs" || apps.length === 0 || apps.includes(each));
  }

  private placeOf({ place }: Diagnostic, { containers: [container = place] }: Reading): Place {
    return this.documents.canOpen(place.file) ? place : container;
  }

  private problemOf(diagnostic: Diagnostic, reading: Reading): Problem {
    const { root, isStrict, containers } = reading;
    const { code, message, notes = [], fix } = diagnostic;
    const linksIn = (lines: readonly Diagnostic["message"][], words: string) =>
      this.spansOf(lines.flat().filter(isPlace)).map((span) => ({ ...span, words }));
    return {
      ...this.spanOf(this.placeOf(diagnostic, reading)),
      code,
      isError: failsBuild(diagnostic, isStrict),
      lines: [renderText(message, root), ...renderDetails(diagnostic, root)],
      links: [...linksIn([message, ...notes], "Named in the message."), ...linksIn([fix], "The fix goes here.")],
      container: containers[0] && this.spanOf(containers[0]),
    };
  }

  private spansOf(places: readonly Place[]): Span[] {
    const known = places.filter(({ file }) => this.documents.canOpen(file));
    return distinctBy(known, ({ file, start }) => `${file}:${start}`).map((place) => this.spanOf(place));
  }

  private spanOf({ file, start, length }: Place): Span {
    return { file: this.documents.spelling(file), start, length };
  }
}
