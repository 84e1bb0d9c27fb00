import { ScopeError } from "../../errors.js";
import type { Closable } from "../../outcomes.js";
import { Member } from "./member.js";
import type { ScopePoolOptions } from "./types.js";

export class Pool<Key, Scope extends Closable> {
  /** The members that new work gets. */
  private readonly current = new Map<Key, Member<Key, Scope>>();
  /** Those of them that have no work, the one that has rested longest first. */
  private readonly resting = new Set<Member<Key, Scope>>();
  /** The members that get no new work and have not closed yet. */
  private readonly leaving = new Set<Member<Key, Scope>>();
  private isDisposed = false;

  constructor(
    private readonly open: (key: Key) => Scope | PromiseLike<Scope>,
    private readonly options: ScopePoolOptions<Key> & { readonly max: number; readonly idle: number },
  ) {}

  async use<Result>(key: Key, work: (scope: Scope) => Result | PromiseLike<Result>): Promise<Result> {
    if (this.isDisposed) throw new ScopeError("The pool is closed");
    const member = this.memberFor(key);
    member.enter();
    this.resting.delete(member);
    try {
      return await work(await member.opened);
    } finally {
      member.leave();
      if (member.users === 0 && !member.closed) this.rest(member);
    }
  }

  async evict(key: Key): Promise<void> {
    const member = this.current.get(key);
    const earlier = allClosed(this.leavingWith(key));
    try {
      if (member) await this.retire(member);
    } finally {
      await earlier;
    }
  }

  /** The first caller gets the failures; later ones only wait. */
  async dispose(): Promise<void> {
    this.isDisposed = true;
    const errors: unknown[] = [];
    const closings = [...this.current.values()].map((member) =>
      this.retire(member).catch((error) => errors.push(error)),
    );
    await Promise.all([...closings, allClosed([...this.leaving])]);
    if (errors.length > 0) throw new AggregateError(errors, `${errors.length} of the pool's scopes failed to close`);
  }

  private memberFor(key: Key): Member<Key, Scope> {
    const known = this.current.get(key);
    if (known?.isLost) this.drop(known);
    else if (known) return known;
    // Waiting for a scope that is still at work could be waiting for the caller.
    const ahead = [...this.leavingWith(key).filter(({ users }) => users === 0), ...this.trimTo(this.options.max - 1)];
    const member: Member<Key, Scope> = new Member(key, async () => {
      await allClosed(ahead);
      return this.open(key);
    });
    this.current.set(key, member);
    // This runs before any user hears of the failure, so one who tries again opens anew.
    member.opened.catch(() => member.closed ?? this.drop(member));
    return member;
  }

  private rest(member: Member<Key, Scope>): void {
    this.resting.add(member);
    member.whenIdleFor(this.options.idle, () => this.drop(member));
    this.trimTo(this.options.max);
  }

  /** Closes resting members until only so many are current, if it can, and gives those that it closes. */
  private trimTo(size: number): Member<Key, Scope>[] {
    const dropped: Member<Key, Scope>[] = [];
    for (const member of this.resting) {
      if (this.current.size <= size) break;
      this.drop(member);
      dropped.push(member);
    }
    return dropped;
  }

  private leavingWith(key: Key): Member<Key, Scope>[] {
    return [...this.leaving].filter((member) => member.key === key || Object.is(member.key, key));
  }

  private retire(member: Member<Key, Scope>): Promise<void> {
    this.current.delete(member.key);
    this.resting.delete(member);
    this.leaving.add(member);
    return member.close().finally(() => this.leaving.delete(member));
  }

  /** Retires a member that no caller waits for. */
  private drop(member: Member<Key, Scope>): void {
    const log = (error: unknown) => console.error("di-gen: disposing a pool's scope failed.", error);
    const { onDisposeError = log } = this.options;
    this.retire(member)
      .catch((error) => onDisposeError(error, member.key))
      .catch(log);
  }
}

function allClosed(members: readonly { readonly closed: Promise<void> | undefined }[]): Promise<unknown> {
  return Promise.all(members.flatMap(({ closed }) => closed ?? []));
}
