// Plays a graph's script against its generated code, on a clock of its own, and records all that happens.
import { closeWith } from "../../dist/esm/runtime/outcomes.js";
import { Clock } from "./clock.mjs";
import { inputsOf } from "./sources.mjs";

export class World extends Clock {
  /** Orders the events. */
  time = 0;
  attempts = new Map();
  /** Every call of a provider, with its instance once it has one. */
  builds = [];
  records = new Map();
  /** The thunks, promises, factories and openers that finished instances hold. */
  deferred = [];
  opened = [];
  calls = [];
  /** Every call of a hook. */
  hookCalls = [];
  /** The lazy modules that were asked for, each with the time of the first request. */
  loads = new Map();
  keys = new Map();
  /** The errors that constructors and disposers threw, each with its epoch. */
  thrown = new Map();
  disposerErrors = [];

  constructor(graph, replaced) {
    super();
    this.graph = graph;
    this.replaced = replaced;
  }

  probe = {
    construct: (instance, provider, needs, id) => void this.buildSync(provider, needs, id, instance),
    make: (provider, needs, id) => this.buildSync(provider, needs, id, this.product()),
    makeAsync: async (provider, needs, id) => {
      const build = this.begin(provider, needs, id);
      await this.delay(build.provider, "build", build);
      for (const held of this.calledBy(build)) {
        const call = this.use(held);
        await call.settled;
        if (call.failed) throw call.error;
      }
      return this.finish(build, this.product());
    },
    existing: (provider) => this.existing(provider),
    release: (instance, how = "with", outcome) => this.endRelease(instance, this.beginRelease(instance, how, outcome)),
    releaseAsync: async (instance, how = "withAsync", outcome) => {
      const release = this.beginRelease(instance, how, outcome);
      await this.delay(this.records.get(instance).provider, "release", release);
      this.endRelease(instance, release);
    },
    decide: (provider, needs) => (this.buildSync(provider, needs, undefined, {}), this.graph.providers[provider].holds),
    hook: (hook, instance) => this.endHook(this.beginHook(hook, instance)),
    hookAsync: async (hook, instance) => {
      const call = this.beginHook(hook, instance);
      await this.delay(call.record.provider, call.hook.phase, call);
      this.endHook(call);
    },
    keyOf: (instance) => this.keys.get(instance) ?? this.keys.set(instance, `key ${this.keys.size}`).get(instance),
  };

  /** It has every method, so that the use of one that its type lacks shows. */
  product() {
    const instance = {
      dispose: () => this.probe.release(instance, "dispose"),
      [Symbol.dispose]: () => this.probe.release(instance, "symbol"),
      [Symbol.asyncDispose]: () => this.probe.releaseAsync(instance, "asyncSymbol"),
    };
    return instance;
  }

  /** An input, a value or a replacement. */
  existing(provider) {
    const instance = this.product();
    this.records.set(instance, { provider: this.graph.providers[provider], isExisting: true, held: [], releases: [] });
    return instance;
  }

  delay(provider, step, event) {
    event.hangs = provider?.hangsIn === step;
    return event.hangs ? this.hang() : this.sleep(provider?.delay ?? 0);
  }

  async load(module, evaluate) {
    if (!this.loads.has(module)) this.loads.set(module, ++this.time);
    await this.sleep(1);
    return evaluate();
  }

  beginHook(hook, instance) {
    const call = { hook: this.graph.providers[hook], record: this.records.get(instance), began: ++this.time };
    this.hookCalls.push(call);
    return call;
  }

  endHook(call) {
    const { provider } = call.record;
    call.ended = ++this.time;
    if (provider?.hookFails !== call.hook.phase) return;
    call.error = new Error(`a hook for P${provider.id} failed`);
    if (call.hook.phase === "start") this.thrown.set(call.error, this.epoch);
    else this.disposerErrors.push(call.error);
    throw call.error;
  }

  begin(index, values, id) {
    const provider = this.graph.providers[index];
    const attempt = (this.attempts.get(index) ?? 0) + 1;
    this.attempts.set(index, attempt);
    const needs = provider.role === "decorator" ? [{ via: "plain" }, ...provider.needs] : provider.needs;
    const held = needs.map((need, edge) => ({ need, edge, value: values[edge], calls: [] }));
    const build = { provider, attempt, id, held, began: ++this.time, beganInTurn: this.turn, releases: [] };
    this.builds.push(build);
    return build;
  }

  /** Only the first few instances call their thunks, or a loop of factories would never end. */
  calledBy({ attempt, held }) {
    return attempt > 2 ? [] : held.filter(({ need }) => need.called && need.via !== "plain");
  }

  buildSync(provider, needs, id, instance) {
    const build = this.begin(provider, needs, id);
    for (const held of this.calledBy(build)) {
      const call = this.use(held);
      if (call.failed) throw call.error;
    }
    return this.finish(build, instance);
  }

  finish(build, instance) {
    if (build.provider.failsAt === build.attempt) {
      const error = new Error(`P${build.provider.id} failed`);
      this.thrown.set(error, this.epoch);
      error.thrownAt = this.now;
      throw error;
    }
    Object.assign(build, { instance, built: ++this.time, builtInTurn: this.turn });
    this.records.set(instance, build);
    this.deferred.push(...build.held.filter(({ need }) => need.via !== "plain"));
    return instance;
  }

  beginRelease(instance, how, outcome) {
    const release = { how, outcome, began: ++this.time };
    this.records.get(instance).releases.push(release);
    return release;
  }

  endRelease(instance, release) {
    release.ended = ++this.time;
    const { provider } = this.records.get(instance);
    if (!provider?.disposerFails) return;
    const error = new Error(`the disposer of P${provider.id} failed`);
    this.disposerErrors.push(error);
    release.error = error;
    throw error;
  }

  /** Records how some work ends, whether it is sync or not. */
  call(work, fields = {}, onValue = () => {}) {
    const call = { began: ++this.time, epoch: this.epoch, turn: this.turn, beganAt: this.now, ...fields };
    const end = (outcome) => Object.assign(call, outcome, { ended: ++this.time, endedAt: this.now });
    const succeed = (value) => (end({ value }), onValue(call));
    const fail = (error) => void end({ error, failed: true });
    this.calls.push(call);
    let result;
    try {
      result = work();
    } catch (error) {
      fail(error);
      return call;
    }
    call.isAsync = result instanceof Promise && !fields.isRead;
    if (call.isAsync) call.settled = result.then(succeed, fail);
    else succeed(result);
    return call;
  }

  use(held) {
    const { need, value, calls } = held;
    if (need.via === "promise" && calls.length > 0) return calls[0];
    const id = /factory/i.test(need.via) ? `id ${this.time}` : undefined;
    const each = () => value.map((thunk) => thunk());
    const all = need.via === "thunk" ? each : () => Promise.all(each());
    const work =
      need.via === "promise" ? () => value : need.shape === "thunks" ? all : () => (id ? value(id) : value());
    const call = need.scope
      ? this.open(need.scope, value, false)
      : this.call(work, { id, isOld: need.via === "promise" });
    calls.push(call);
    return call;
  }

  open(scope, opener, mayReplace) {
    const inputs = Object.fromEntries(inputsOf(this.graph, scope).map(({ id }) => [`input${id}`, this.existing(id)]));
    const fakes = new Map((mayReplace ? this.replaced[scope] : []).map((type) => [type, this.existing()]));
    const replacements = Object.fromEntries([...fakes].map(([type, fake]) => [`T${type}`, fake]));
    const owner = { scope, inputs, fakes, reads: [], children: [], closings: [] };
    const onOpen = ({ value }) => {
      owner.handle = value;
      // A constructor that opens a scope uses it at once.
      if (!mayReplace) this.graph.scopes[scope].roots.forEach((_, index) => this.read(owner, index));
      this.opened.push(owner);
    };
    return (owner.opening = this.call(() => opener(inputs, replacements), { opens: owner }, onOpen));
  }

  read(owner, edge) {
    const need = this.graph.scopes[owner.scope].roots[edge];
    if (!need) return;
    const call = this.call(() => owner.handle[`root${owner.scope}_${edge}`], { isRead: true });
    const isKnown = need.via === "promise" && owner.reads.some(({ value }) => value === call.value);
    if (isKnown && !call.failed) return;
    const held = { need, edge, read: call, value: call.value, calls: [] };
    owner.reads.push(held);
    if (!call.failed && need.via !== "plain") this.deferred.push(held);
  }

  dispose(owner, pick) {
    const { handle } = owner;
    const ways = ["dispose", Symbol.asyncDispose, ...(Symbol.dispose in handle ? [Symbol.dispose] : [])];
    const outcome = pick % 5 === 1 ? { error: new Error("the work failed") } : undefined;
    const call = this.call(() => (outcome ? closeWith(handle, outcome) : handle[ways[pick % ways.length]]()), {
      closes: owner,
      outcome,
    });
    owner.closings.push(call);
  }

  act({ action, pick }) {
    const choose = (items, salt = 1) => items[Math.floor(pick / salt) % items.length];
    // The container is closed early less often than a scope, since little can happen afterwards.
    const owner = choose(action === "dispose" && pick % 3 > 0 ? this.opened.slice(1) : this.opened);
    if (action === "use" && this.deferred.length > 0) return void this.use(choose(this.deferred));
    if (!owner) return;
    if (action === "dispose") return this.dispose(owner, pick >> 3);
    const { scopes } = this.graph;
    const children = scopes.filter(({ parent }) => parent === owner.scope);
    const child = choose(children, 8);
    if (action === "open" && child) this.openChild(owner, child);
    else this.read(owner, (pick >> 3) % scopes[owner.scope].roots.length);
  }

  openChild(owner, child) {
    const opener = (...given) => owner.handle[`createS${child.id}Scope`](...given);
    owner.children.push(this.open(child.id, opener, true));
  }

  async play(createApp) {
    this.start = this.open(0, createApp, true);
    await this.settle();
    const container = this.start.opens;
    if (!container.handle) return;
    this.graph.scopes[0].roots.forEach((_, index) => this.read(container, index));
    for (const scope of this.graph.thorough ? this.graph.scopes.slice(1) : []) {
      const parent = this.opened.find((owner) => owner.scope === scope.parent);
      if (parent) this.openChild(parent, scope);
      await this.settle();
    }
    for (const step of this.graph.steps) {
      this.act(step);
      if (step.then !== "nothing") await this[step.then]();
    }
    // The second round finds what the first one built, and tries again what failed.
    for (let round = 0; round < 2 && this.graph.thorough; round++) {
      await this.settle();
      for (const held of this.deferred.slice(0, 12)) this.use(held);
    }
    for (const { pick } of this.graph.steps.slice(0, this.graph.thorough ? 1 : 2)) this.dispose(container, pick);
    await this.settle();
  }
}
