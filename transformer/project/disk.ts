// All that a run learns from the file system goes through here, so the same questions can be asked again later:
// the same answers mean the same result. Contents are compared, never times or sizes. This must not load the compiler.
import { createHash } from "node:crypto";
import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { posix } from "node:path";
import { mirageAt } from "./plug-n-play.js";

type Kind = "file" | "folder";

export interface Listing {
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

/** No other file can be part of a project, so an editor's swap file or a log is no change. */
const loadable = /\.([cm]?[jt]sx?|json)$/i;

/** As the compiler reads a file: by its byte-order mark, or else as UTF-8. */
export function readText(path: string): string {
  const text = readFileSync(path, "utf8");
  if (text.startsWith("\uFEFF")) return text.slice(1);
  if (!text.startsWith("\uFFFD\uFFFD")) return text;
  const bytes = readFileSync(path);
  const mark = bytes.readUInt16BE();
  return mark === 0xfffe || mark === 0xfeff
    ? new TextDecoder(mark === 0xfffe ? "utf-16le" : "utf-16be").decode(bytes)
    : text;
}

function kindOf(entry: Stats | Dirent | undefined): Kind | undefined {
  return entry?.isFile() ? "file" : entry?.isDirectory() ? "folder" : undefined;
}

function list(folder: string): Listing {
  const files: string[] = [];
  const directories: string[] = [];
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const kind = entry.isSymbolicLink() ? answer("kind", posix.join(folder, entry.name)) : kindOf(entry);
    if (kind === "folder") directories.push(entry.name);
    else if (kind === "file" && loadable.test(entry.name)) files.push(entry.name);
  }
  return { files: files.sort(), directories: directories.sort() };
}

interface Answers {
  listing: Listing;
  kind: Kind | undefined;
  realPath: string;
  text: string;
}

export type Question = keyof Answers;

/** The paths that each question was asked of. */
export type Questions = Record<Question, string[]>;

/** All that a run asked, and a digest of the answers. */
export interface Recording {
  readonly asked: Questions;
  readonly digest: string;
}

const askers: { [Q in Question]: (path: string) => Answers[Q] } = {
  listing: list,
  kind: (path) => kindOf(statSync(path, { throwIfNoEntry: false })),
  realPath: (path) => realpathSync.native(path).replaceAll("\\", "/"),
  text: readText,
};

const questions = Object.keys(askers) as Question[];

/** To the compiler, what cannot be read is not there. */
function answer<Q extends Question>(question: Q, path: string): Answers[Q] | undefined {
  try {
    const mirage = mirageAt(path);
    if (!mirage || "target" in mirage) return askers[question](mirage?.target ?? path);
    const folder: Partial<Answers> = {
      kind: "folder",
      listing: { files: [], directories: mirage.names },
      realPath: path,
    };
    return folder[question];
  } catch {
    return undefined;
  }
}

function toText(given: Answers[Question] | undefined): string {
  return typeof given === "object" ? JSON.stringify(given) : (given ?? "\0");
}

/** The texts that an editor has for its open files, by path. They stand in for what the disk has, or lacks. */
export type Unsaved = ReadonlyMap<string, string>;

/** The file system as one run sees it: each question is answered once. Paths are absolute, with forward slashes. */
export class Disk {
  private readonly answers: { [Q in Question]: Map<string, Answers[Q] | undefined> } = {
    listing: new Map(),
    kind: new Map(),
    realPath: new Map(),
    text: new Map(),
  };
  /** What the listings have shown, which saves a call for nearly every import. */
  private readonly listed = new Map<string, Kind>();

  constructor(private readonly unsaved: Unsaved = new Map()) {}

  /** Whether the file system still gives the recorded answers. */
  static matches({ asked, digest }: Recording): boolean {
    return new Disk().digest(asked) === digest;
  }

  text(path: string): string | undefined {
    return this.ask("text", path);
  }

  kind(path: string): Kind | undefined {
    return this.listed.get(path) ?? this.ask("kind", path);
  }

  realPath(path: string): string {
    return this.ask("realPath", path) ?? path;
  }

  listing(folder: string): Listing {
    const listing = this.ask("listing", folder) ?? { files: [], directories: [] };
    for (const name of listing.files) this.listed.set(`${folder}/${name}`, "file");
    for (const name of listing.directories) this.listed.set(`${folder}/${name}`, "folder");
    return listing;
  }

  /** Answers from now on as if the file held this text, so that a run's own output does not count as a change. */
  assume(path: string, text: string): void {
    this.answers.text.set(path, text);
    this.answers.kind.set(path, "file");
    const [folder, name] = [posix.dirname(path), posix.basename(path)];
    if (this.kind(folder) === undefined) this.answers.kind.set(folder, "folder");
    const listing = this.answers.listing.get(folder);
    if (listing && !listing.files.includes(name))
      this.answers.listing.set(folder, { ...listing, files: [...listing.files, name].sort() });
  }

  /** Answers from now on as if the file had been deleted. */
  assumeGone(path: string): void {
    this.answers.text.set(path, undefined);
    this.answers.kind.set(path, undefined);
    const listing = this.listing(posix.dirname(path));
    this.answers.listing.set(posix.dirname(path), {
      ...listing,
      files: listing.files.filter((name) => name !== posix.basename(path)),
    });
    this.listed.delete(path);
  }

  asked(): Questions {
    return Object.fromEntries(questions.map((question) => [question, [...this.answers[question].keys()]])) as Questions;
  }

  /** Leaves out the texts of the files that the caller compares by itself. */
  record(except: ReadonlySet<string> = new Set()): Recording {
    const all = this.asked();
    const asked = { ...all, text: all.text.filter((path) => !except.has(path)) };
    return { asked, digest: this.digest(asked) };
  }

  private digest(asked: Questions): string {
    const hash = createHash("sha1");
    for (const question of questions) {
      for (const path of asked[question]) {
        const text = toText(this.ask(question, path));
        hash.update(`${text.length}:`).update(text);
      }
    }
    return hash.digest("hex");
  }

  /**
   * Asks everything again. Edits of sources are taken in. After a change of the layout, which is whatever may move an
   * import's target, this disk is out of date.
   */
  refresh(): "nothing" | "sources" | "layout" {
    let hasEdits = false;
    for (const question of questions) {
      for (const [path, before] of this.answers[question]) {
        const now = this.answer(question, path);
        if (toText(now) === toText(before)) continue;
        // A tsconfig may have any name, and a generated file comes and goes with its header.
        const isSource = question === "text" && /(?<!\.gen)\.[cm]?[jt]sx?$/.test(path);
        if (!isSource || typeof now !== "string" || before === undefined) return "layout";
        this.answers.text.set(path, now);
        hasEdits = true;
      }
    }
    return hasEdits ? "sources" : "nothing";
  }

  private ask<Q extends Question>(question: Q, path: string): Answers[Q] | undefined {
    const known = this.answers[question];
    if (!known.has(path)) known.set(path, this.answer(question, path));
    return known.get(path);
  }

  private answer<Q extends Question>(question: Q, path: string): Answers[Q] | undefined {
    const text = this.unsaved.get(path);
    if (text !== undefined) return ({ text, kind: "file", realPath: path } as Partial<Answers>)[question];
    const given = answer(question, path);
    if (typeof given !== "object" || this.unsaved.size === 0) return given;
    const open = [...this.unsaved.keys()].filter((each) => posix.dirname(each) === path && loadable.test(each));
    return { ...given, files: [...new Set([...given.files, ...open.map((each) => posix.basename(each))])].sort() };
  }
}
