// All that an editor keeps of one project from one question to the next, and the one place that decides when it is stale.
import { readConfig } from "../project/config/tsconfig.js";
import type { Unsaved } from "../project/disk.js";
import { describeFailure } from "../project/failures.js";
import { Session } from "../project/session.js";
import { Watchers } from "../project/watchers.js";
import { type Reading, readProject } from "./reading.js";

export interface Listener {
  /** Something on the disk may have changed an answer. */
  readonly onChange: () => void;
  /** Why a project could not be read. */
  readonly onFailure: (words: string) => void;
}

export class ProjectState {
  private readonly session: Session;
  private readonly watchers: Watchers;
  private last: { readonly reading: Reading | undefined; readonly files: ReadonlySet<string> } | undefined;
  private mayBeStale = true;
  private failure: string | undefined;

  constructor(
    private readonly config: string,
    unsaved: Unsaved,
    private readonly listener: Listener,
  ) {
    this.session = new Session(unsaved);
    this.watchers = new Watchers(() => {
      this.doubt();
      listener.onChange();
    });
  }

  /** The next question will look at the disk and at the unsaved texts again. */
  doubt(): void {
    this.mayBeStale = true;
  }

  /** Whether the last reading took in the file. */
  hasRead(file: string): boolean {
    return this.last?.files.has(file) === true;
  }

  /** Unset if the project has no container, or cannot be read. */
  reading(): Reading | undefined {
    const { session, watchers } = this;
    while (this.mayBeStale) {
      if (session.refresh() || !this.last) {
        // The old reading holds a checker, which should not stay in memory beside the new one.
        this.last = undefined;
        this.last = { reading: this.read(), files: new Set(session.disk.asked().text) };
      }
      this.mayBeStale = watchers.follow(session.disk.asked());
    }
    return this.last?.reading;
  }

  close(): void {
    this.watchers.close();
  }

  /** Half-typed code must never end the server, or cost the user the compiler's own answers. */
  private read(): Reading | undefined {
    const { failure } = this;
    try {
      this.failure = undefined;
      return this.session.attempt((loading) => readProject(readConfig(this.config, loading.disk), loading));
    } catch (error) {
      this.failure = describeFailure(error);
      if (this.failure !== failure) this.listener.onFailure(this.failure);
      return undefined;
    }
  }
}
