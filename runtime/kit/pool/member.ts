import { DIError } from "../../errors.js";
import { type Closable, hasClosed, isClosable } from "../../outcomes.js";

/** A longer timer would fire at once. */
const LONGEST_TIMER = 0x7fffffff;

/** One scope of a pool, from before it opens until it has closed. */
export class Member<Key, Scope extends Closable> {
  readonly opened: Promise<Scope>;
  /** How many calls of `use` have it, those that still wait for it to open included. */
  users = 0;
  /** Set once it is to close. It resolves when it has, whether or not that went well. */
  closed: Promise<void> | undefined;
  private scope: Scope | undefined;
  private onRest: (() => void) | undefined;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly key: Key,
    open: () => Promise<Scope>,
  ) {
    this.opened = open().then((scope) => {
      if (!isClosable(scope)) throw new DIError("The function given to scopePool must return the scope it opens.");
      return (this.scope = scope);
    });
  }

  /** Whether something other than the pool has closed the scope, such as its container. */
  get isLost(): boolean {
    return this.scope !== undefined && hasClosed(this.scope);
  }

  enter(): void {
    this.users++;
    clearTimeout(this.idleTimer);
  }

  leave(): void {
    if (--this.users === 0) this.onRest?.();
  }

  /** The timer does not keep a process alive. */
  whenIdleFor(milliseconds: number, action: () => void): void {
    if (milliseconds === Infinity) return;
    this.idleTimer = setTimeout(action, Math.min(milliseconds, LONGEST_TIMER));
    (this.idleTimer as { unref?(): unknown }).unref?.();
  }

  /** Closes the scope when its users have left, and rejects if that fails. It is called once. */
  close(): Promise<void> {
    clearTimeout(this.idleTimer);
    const atRest = new Promise<void>((resolve) => (this.users === 0 ? resolve() : (this.onRest = resolve)));
    const closing = atRest.then(() => this.scope?.dispose());
    this.closed = closing.catch(() => {});
    return closing;
  }
}
