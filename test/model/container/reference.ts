// A naive container, written from the contract. It uses no promise: whatever would happen in a
// later microtask goes to the schedule, and the caller chooses the order, as the contract does not.
import { Disposal } from './disposal.ts';
import { Later } from './later.ts';
import {
  baseOf,
  behindAliases,
  entriesOf,
  find,
  identityOf,
  isKept,
  isWithin,
  lineOf,
  ownerOf,
  sourceOf,
} from './lookup.ts';
import { closureOf, fault, ignore, isStable, keptWith, waitsFor } from './results.ts';

const tiedTo = (scope, value) => Object.assign(Later.of(value), { tiedTo: scope });

export class Reference {
  #schedule;
  #disposal;
  /** The innermost build that is running. */
  #top;
  #ambient;

  constructor(schedule) {
    this.#schedule = schedule;
    this.#disposal = new Disposal(schedule);
  }

  need = (spec) => spec;
  binding = (spec, code) => ({ ...spec, ...code });
  createContainer = (provide, { grace }) => this.#start(this.#scope(undefined, { provide, grace }));
  hold = (scope) => this.#disposal.hold(scope);
  oncePerBuild = (make) => (this.#top.once ??= make());
  when = (later, resolved, rejected) => later.when(resolved, rejected);

  defer() {
    const promise = new Later();
    const soon = (settle) => (value) => this.#schedule.soon(() => settle(value));
    return { promise, resolve: soon(promise.resolve), reject: soon(promise.reject) };
  }

  runInScope(scope, work) {
    const outer = this.#ambient;
    this.#ambient = scope;
    try {
      return work();
    } finally {
      this.#ambient = outer;
    }
  }

  // Scopes

  #scope(parent, { name, provide, grace }) {
    if (parent?.disposed) throw fault('disposed');
    const scope = {
      parent,
      name,
      grace,
      bindings: provide,
      children: [],
      instances: new Map(),
      disposers: [],
      starts: new Map(),
      disposed: false,
      signal: { aborted: false },
      has: (need) => !scope.disposed && !!find(scope, need.key),
      get: (need) => this.#get(scope, need),
      getAsync: (need) => this.#getAsync(scope, need),
      createScope: (options) => this.#start(this.#scope(scope, options)),
      dispose: () => this.#disposal.dispose(scope),
    };
    parent?.children.push(scope);
    return scope;
  }

  #start(scope) {
    const isDue = (binding, home) => binding.eager && (binding.type === 'scoped' || home === scope);
    const due = lineOf(scope).flatMap((home) => home.bindings.filter((each) => isDue(each, home)));
    for (const key of new Set(due.map((binding) => binding.key))) {
      const entry = find(scope, key);
      const { binding, home } = baseOf(entry);
      if (isDue(binding, home) && ownerOf(entry, scope) === scope) {
        scope.starts.set(key, scope.getAsync({ type: 'key', key }));
      }
    }
    return scope;
  }

  ready(scope) {
    const result = new Later();
    if (scope.disposed) return result.reject(fault('disposed'));
    const errors = new Set();
    let left = scope.starts.size + 1;
    const count = () => {
      if (--left) return;
      if (!errors.size) result.resolve();
      else result.reject(errors.size > 1 ? { errors: [...errors] } : [...errors][0]);
    };
    for (const [key, started] of scope.starts) {
      (started ?? scope.getAsync({ type: 'key', key })).when(count, (error) => {
        errors.add(error);
        scope.starts.set(key, undefined);
        count();
      });
    }
    count();
    return result;
  }

  // Resolving

  /** Resolves for user code. What a running build asks for is made for it, and it needs that. */
  #ask(scope, need) {
    const result = this.#resolve(scope, need, this.#top);
    this.#top?.result.needs.push(result);
    this.#top?.result.made.add(result);
    return result;
  }

  #get(scope, need, ask = () => this.#ask(scope, need)) {
    const result = ask();
    if (result.state === 'pending') throw fault('async');
    return result.value;
  }

  #getAsync(scope, need, ask = () => this.#ask(scope, need)) {
    try {
      return ask();
    } catch (error) {
      return new Later().reject(error);
    }
  }

  /** The nth `inject` of a run gets what the nth of an earlier run got. */
  inject(need) {
    const { owner, result, run } = this.#top;
    if (run.awaited) throw fault('async');
    const n = run.count++;
    if (run.answers[n]?.state === 'rejected') this.#schedule.note('inject that throws again');
    run.answers[n] ??= this.#getAsync(owner, need);
    if (waitsFor(run.answers[n], result)) {
      this.#schedule.note('cycle of waiting builds');
      run.answers[n] = new Later().reject(fault('cycle'));
    }
    const answer = run.answers[n];
    if (answer.state === 'resolved') return answer.value;
    if (answer.state === 'rejected') throw answer.value;
    run.awaited = answer;
    result.waits = [answer];
    throw fault('async');
  }

  /** Asks on behalf of a build, which then needs the answer for the rest of its life. */
  #reacher(scope, need, build) {
    const { result: service, owner } = build ?? {};
    let answer;
    let inCycle;
    const note = (result, isOwnBuild) => {
      const target = result.awaited ?? result;
      if (!service || scope.disposed || target.state === 'rejected') return;
      if (!answer && !inCycle) {
        if (target.state === 'pending') {
          service.made.add(target);
          return target.when(() => this.#schedule.soon(() => note(result, isOwnBuild)), ignore);
        }
        inCycle = closureOf([target]).has(service);
      }
      // What needs the service in turn is no dependency of it, unless its build has taken it.
      if (inCycle && !isOwnBuild) service.made.delete(target);
      else service.made.add(target);
      if (answer || inCycle) return;
      service.needs.push(target);
      owner.hasReached = true;
      if (isStable(target)) answer = result;
    };
    return () => {
      const isClosing = scope.disposed && !scope.ended;
      if (isClosing && answer) return answer;
      const result = (isClosing ? this.#fromAbove : this.#resolve).call(this, scope, need, build);
      const top = this.#top;
      top?.result.needs.push(result);
      if (top && top === build) service.made.add(result);
      else if (top && !isStable(result)) this.#schedule.note("transient from another's lazy");
      note(result, top === build);
      return result;
    };
  }

  /** A scope that is being disposed builds nothing, but those above it may have what is needed. */
  #fromAbove(scope, need, build) {
    if (need.type === 'promised') return this.#promise(scope, need, build);
    if (need.type === 'optional' && this.#isAbsent(scope, need.key)) return Later.of(undefined);
    const asked = need.type === 'all' ? entriesOf(scope, need.key) : [find(scope, need.key)];
    const entries = asked.map((entry) => behindAliases(entry, scope));
    for (const entry of entries) {
      const owner = entry && ownerOf(entry, scope);
      if (!owner || owner === scope) throw fault('disposed');
      const isThere = owner.instances.get(identityOf(entry))?.state === 'resolved';
      if (owner.disposed && !isThere) throw fault('disposed');
      this.#schedule.note(`service from ${owner.disposed ? 'a closing' : 'an open'} scope above`);
    }
    const needs = entries.map((entry) => this.#obtain(scope, entry, ownerOf(entry, scope)));
    if (need.type !== 'all') return needs[0];
    return Object.assign(this.#join(needs), { needs, waits: needs });
  }

  /** `build` is whom it is for, which for a need inside another is not the running one. */
  #resolve(scope, need, build) {
    if (scope.disposed) throw fault('disposed');
    switch (need.type) {
      case 'key':
      case 'optional': {
        if (need.type === 'optional' && this.#isAbsent(scope, need.key)) return Later.of(undefined);
        const entry = find(scope, need.key);
        if (!entry) throw fault('missing');
        return this.#obtain(scope, entry);
      }
      case 'all':
        return this.#list(scope, need.key);
      case 'inner':
        return this.#obtain(scope, need.entry);
      case 'ownerScope':
        return tiedTo(scope, scope);
      case 'ownerSignal':
        return tiedTo(scope, scope.signal);
      case 'owned':
        return tiedTo(scope, (...args) => this.#open(scope, need, args, build));
      case 'current':
        return Later.of(() => this.#current(need.of));
      case 'promised':
        return this.#promise(scope, need, build);
      default: {
        const reach = this.#checkedReacher(scope, need.of, build);
        return tiedTo(scope, () => this.#get(scope, need.of, reach));
      }
    }
  }

  #checkedReacher(scope, need, build) {
    this.#lookAhead(scope, need, (entry) => this.#whyNoOwner(scope, entry) === 'captive');
    return this.#reacher(scope, need, build);
  }

  #promise(scope, { of }, build) {
    const awaited = this.#getAsync(scope, of, this.#checkedReacher(scope, of, build));
    return Object.assign(Later.of(awaited), { awaited });
  }

  /** Whether a key has no binding, or lives in a named scope that is not there and is no captive. */
  #isAbsent(scope, key) {
    if (!find(scope, key)) return true;
    const entry = behindAliases(find(scope, key), scope);
    if (!entry || !sourceOf(entry, scope).binding.in) return false;
    const why = this.#whyNoOwner(scope, entry);
    if (why) this.#schedule.note(`optional that meets ${why}`);
    return why === 'no-scope';
  }

  /** Nobody gets the parts of a list that fails, which it also does if a factory ends the scope. */
  #list(scope, key) {
    const needs = [];
    const list = Object.assign(new Later(), { owner: scope, needs, waits: needs, made: needs });
    try {
      for (const entry of entriesOf(scope, key)) {
        needs.push(this.#obtain(scope, entry));
        if (scope.disposed) throw fault('disposed');
      }
    } catch (error) {
      this.#fail(list, error);
      throw error;
    }
    this.#join(needs).when(list.resolve, (error) => this.#fail(list, error));
    return list;
  }

  #open(owner, { of, params }, args, build) {
    const provide = params.map((key, i) => ({ id: `p${key}`, type: 'value', key, value: args[i] }));
    const scope = this.#scope(owner, { provide });
    if (build?.result.state === 'pending' && !build.result.isDiscarded) {
      build.result.opened.push(scope);
      build.run?.opened.push(scope);
    }
    try {
      return { value: scope.get(of), dispose: scope.dispose };
    } catch (error) {
      scope.dispose();
      throw error;
    }
  }

  /** During a build it refuses whatever ends sooner than the service that would keep it. */
  #current(need) {
    const scope = this.#ambient;
    const holder = this.#holder();
    if (!holder || scope.disposed) return scope.get(need);
    const endsSooner = (other) => other && !isWithin(holder.owner, other);
    this.#lookAhead(scope, need, (entry) => endsSooner(ownerOf(entry, scope)));
    return this.#get(scope, need, () => {
      const result = this.#ask(scope, need);
      for (const each of keptWith(result)) {
        // A transient that is still loading may yet inject anything that its owner has.
        const needsOwner = each.kept || (each.isInstance && each.state !== 'resolved');
        if (!endsSooner(needsOwner ? each.owner : each.tiedTo)) continue;
        if (!each.kept) this.#schedule.note('current that is tied to a shorter-lived scope');
        throw fault('captive');
      }
      return result;
    });
  }

  /** The unfinished builds that led to the running one, innermost first. */
  #chain() {
    const chain = [];
    for (let at = this.#top; at?.result.state === 'pending'; at = at.asker) chain.push(at);
    return chain;
  }

  #isRunning = (id, owner) => this.#chain().some((each) => each.id === id && each.owner === owner);

  #holder = () => this.#chain().find((build) => build.kept);

  #whyNoOwner(scope, entry) {
    if (ownerOf(entry, scope)) return undefined;
    const outlived = !scope.parent || ownerOf(entry, this.#chain().at(-1)?.askedIn ?? scope);
    return this.#holder()?.owner === scope && outlived ? 'captive' : 'no-scope';
  }

  /** Refuses a need that leads, directly or through transients, to an entry that is captive. */
  #lookAhead(scope, need, isCaptive, seen = new Set()) {
    if (['owned', 'current', 'ownerScope', 'ownerSignal'].includes(need.type)) return;
    if (need.of) return this.#lookAhead(scope, need.of, isCaptive, seen);
    const entries = need.entry ? [need.entry] : entriesOf(scope, need.key);
    for (const entry of need.type === 'all' ? entries : entries.slice(-1)) {
      if (isKept(entry, scope)) {
        if (isCaptive(entry)) throw fault('captive');
      } else if (!seen.has(identityOf(entry)) && !this.#isRunning(identityOf(entry), scope)) {
        seen.add(identityOf(entry));
        for (const each of needsOf(entry)) this.#lookAhead(scope, each, isCaptive, seen);
      }
    }
  }

  // Building

  #obtain(scope, entry, askedIn = scope) {
    const owner = ownerOf(entry, scope);
    if (!owner) throw fault(this.#whyNoOwner(scope, entry));
    const id = identityOf(entry);
    const kept = isKept(entry, scope);
    const known = kept ? owner.instances.get(id) : undefined;
    if (known?.state === 'resolved') return known;
    if (this.#isRunning(id, owner)) throw fault('cycle');
    if (known?.state === 'pending') return known;

    const { binding } = entry;
    const isInstance = binding.type !== 'alias';
    const result = Object.assign(new Later(), { owner, isInstance, needs: [], opened: [] });
    Object.assign(result, { kept: isInstance ? kept : undefined, made: new Set() });
    const build = { id, binding, kept, owner, askedIn, asker: this.#top, result };
    if (kept) owner.instances.set(id, result);
    try {
      const inputs = this.#within(build, () =>
        needsOf(entry).map((need) => this.#ask(owner, need)),
      );
      result.waits = inputs;
      const args = isInstance ? this.#join(inputs) : inputs[0];
      const make = () => this.#make(build, args.value);
      // An alias runs no code, so nothing is made for it but its target.
      if (!isInstance) result.made = new Set(inputs);
      if (!isInstance) args.when(result.resolve, result.reject);
      else if (args.state === 'resolved') make();
      else args.when(this.#resuming(build, make), (error) => this.#fail(result, error));
    } catch (error) {
      if (isInstance) this.#fail(result, error);
      else result.reject(error);
      throw error;
    }
    return result;
  }

  #fail(result, error) {
    result.reject(error);
    this.#disposal.fail(result);
  }

  #within(build, work) {
    const outer = this.#top;
    this.#top = build;
    try {
      return work();
    } finally {
      this.#top = outer;
    }
  }

  /** The values of all the inputs, or the first failure. */
  #join(inputs) {
    const values = () => inputs.map((input) => input.value);
    const waits = inputs.filter((input) => input.state !== 'resolved');
    if (!waits.length) return Later.of(values());
    const joined = new Later();
    let left = waits.length;
    for (const input of waits) {
      input.when(
        () => --left || this.#schedule.soon(() => joined.resolve(values())),
        (error) => this.#schedule.soon(() => joined.reject(error)),
      );
    }
    return joined;
  }

  /** A later part of a build, which has no caller to throw to. */
  #resuming = (build, work) => (value) => {
    try {
      work(value);
    } catch (error) {
      this.#schedule.soon(() => this.#fail(build.result, error));
    }
  };

  #make(build, args) {
    const { binding, result } = build;
    const make = () => (binding.type === 'value' ? binding.value : binding.make(...args));
    this.#run(build, make, (value, wasAwaited) => {
      result.disposer = this.#disposal.disposerOf(binding, value);
      const complete = () => this.#complete(build, value);
      const init = () => this.#run(build, () => binding.init(value), complete);
      if (!binding.init) complete();
      else if (wasAwaited) this.#schedule.soon(this.#resuming(build, init));
      else init();
    });
  }

  /** Runs a service's own code until a run meets no load, and passes on what that run gives. */
  #run(build, code, next, { answers = [], opened = [] } = {}) {
    const { owner, result } = build;
    if (owner.disposed) throw fault('disposed');
    const run = (build.run = { answers, count: 0, awaited: undefined, opened });
    let made;
    try {
      made = this.#within(build, code);
    } catch (error) {
      if (!run.awaited) throw error;
    }
    if (run.awaited) {
      const resume = this.#resuming(build, () => this.#run(build, code, next, run));
      const again = () => this.#schedule.soon(resume);
      run.awaited.when(again, () => {
        this.#schedule.note('inject whose load fails');
        again();
      });
      this.#disposal.endScopes(opened.splice(0).reverse());
    } else if (made instanceof Later) {
      const goOn = this.#resuming(build, (value) => next(value, true));
      made.when(goOn, (error) => this.#fail(result, error));
    } else {
      next(made, false);
    }
  }

  #complete({ owner, result }, value) {
    if (owner.disposed) throw fault('disposed');
    if (result.disposer) owner.disposers.push(result);
    result.resolve(value);
  }
}

function needsOf({ binding, inner }) {
  if (binding.type === 'alias') return [{ type: 'key', key: binding.target }];
  return [...(inner ? [{ type: 'inner', entry: inner }] : []), ...(binding.deps ?? [])];
}
