// A naive container, written from the contract. It uses no promise: whatever would happen in a
// later microtask goes into `tasks`, and the caller chooses the order, as the contract does not.
import { Later } from './later.ts';
import {
  baseOf,
  entriesOf,
  find,
  identityOf,
  isKept,
  isWithin,
  lineOf,
  ownerOf,
} from './lookup.ts';

const ignore = () => {};
const fault = (code) => ({ code });

export class Reference {
  tasks = [];
  /** The innermost build that is running. */
  #top;
  #ambient;
  #holds = new Set();
  /** The owners of the disposers that are running. */
  #disposing = [];
  /** The objects whose own dispose method no further binding may call. */
  #taken = new Set();
  #values = new Set();

  need = (spec) => spec;
  binding = (spec, code) => ({ ...spec, ...code });
  createContainer = (bindings) => this.#start(this.#scope(undefined, undefined, bindings));
  when = (later, resolved, rejected) => later.when(resolved, rejected);

  defer() {
    const promise = new Later();
    const soon = (settle) => (value) => void this.tasks.push(() => settle(value));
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

  #scope(parent, name, bindings) {
    if (parent?.disposed) throw fault('disposed');
    const scope = {
      parent,
      name,
      bindings,
      children: [],
      instances: new Map(),
      disposers: [],
      starts: new Map(),
      disposed: false,
      signal: { aborted: false },
      has: (need) => !scope.disposed && !!find(scope, need.key),
      get: (need) => this.#get(scope, need),
      getAsync: (need) => this.#getAsync(scope, need),
      createScope: ({ name, provide }) => this.#start(this.#scope(scope, name, provide)),
      dispose: () => this.#dispose(scope),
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

  /** Resolves for user code. What a running build asks for is among the things that it needs. */
  #ask(scope, need, build) {
    const result = this.#resolve(scope, need, build);
    this.#top?.result.needs.push(result);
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

  /** Asks on behalf of a build, which then needs the answer for the rest of its life. */
  #reacher(scope, need, build) {
    const { result: service, owner } = build ?? {};
    let answer;
    let inCycle;
    const note = (result) => {
      const target = result.awaited ?? result;
      if (!service || scope.disposed || answer || inCycle || target.state === 'rejected') return;
      if (target.state === 'pending') return target.when(() => note(result), ignore);
      if ((inCycle = closureOf([target]).has(service))) return;
      service.needs.push(target);
      owner.hasReached = true;
      if (isStable(target)) answer = result;
    };
    return () => {
      if (answer && scope.disposed && !scope.ended) return answer;
      const result = this.#ask(scope, need, build);
      note(result);
      return result;
    };
  }

  /** `build` is whom it is for, which for a need inside another is not the running one. */
  #resolve(scope, need, build = this.#top) {
    if (scope.disposed) throw fault('disposed');
    switch (need.type) {
      case 'key':
      case 'optional': {
        const entry = find(scope, need.key);
        if (!entry && need.type === 'key') throw fault('missing');
        return entry ? this.#obtain(scope, entry) : Later.of(undefined);
      }
      case 'all': {
        const needs = entriesOf(scope, need.key).map((entry) => this.#part(scope, entry));
        return Object.assign(this.#join(needs), { needs });
      }
      case 'inner':
        return this.#obtain(scope, need.entry);
      case 'ownerScope':
        return Later.of(scope);
      case 'owned':
        return Later.of((...args) => this.#open(scope, need, args));
      case 'current':
        return Later.of(() => this.#current(need.of));
      default: {
        this.#lookAhead(scope, need.of, (entry) => this.#whyNoOwner(scope, entry) === 'captive');
        const reach = this.#reacher(scope, need.of, build);
        if (need.type !== 'promised') return Later.of(() => this.#get(scope, need.of, reach));
        const awaited = this.#getAsync(scope, need.of, reach);
        return Object.assign(Later.of(awaited), { awaited });
      }
    }
  }

  /** A part of a list, which is given up if a factory ends the scope on the way. */
  #part(scope, entry) {
    const part = this.#obtain(scope, entry);
    if (scope.disposed) throw fault('disposed');
    return part;
  }

  #open(owner, { of, params }, args) {
    const values = params.map((key, i) => ({ id: `p${key}`, type: 'value', key, value: args[i] }));
    const scope = this.#scope(owner, undefined, values);
    try {
      return { value: scope.get(of), dispose: scope.dispose };
    } catch (error) {
      scope.dispose();
      throw error;
    }
  }

  #current(need) {
    const scope = this.#ambient;
    const holder = this.#holder();
    if (holder && !scope.disposed) {
      this.#lookAhead(scope, need, (entry) => {
        const owner = ownerOf(entry, scope);
        return owner && !isWithin(holder.owner, owner);
      });
    }
    return scope.get(need);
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
    if (['owned', 'current', 'ownerScope'].includes(need.type)) return;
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

  #obtain(scope, entry) {
    const owner = ownerOf(entry, scope);
    if (!owner) throw fault(this.#whyNoOwner(scope, entry));
    const id = identityOf(entry);
    const kept = isKept(entry, scope);
    const known = kept ? owner.instances.get(id) : undefined;
    if (known?.state === 'resolved') return known;
    if (this.#isRunning(id, owner)) throw fault('cycle');
    if (known?.state === 'pending') return known;

    const { binding } = entry;
    const result = Object.assign(new Later(), { needs: [], kept });
    const build = { id, binding, kept, owner, askedIn: scope, asker: this.#top, result };
    if (kept) owner.instances.set(id, result);
    try {
      this.#within(build, () => {
        const inputs = needsOf(entry).map((need) => this.#resolve(owner, need));
        result.needs.push(...inputs);
        if (binding.type === 'alias') {
          result.kept = undefined;
          return inputs[0].when(result.resolve, result.reject);
        }
        const args = this.#join(inputs);
        if (args.state === 'resolved') this.#make(build, args.value);
        else args.when((values) => this.#resume(build, values), result.reject);
      });
    } catch (error) {
      result.reject(error);
      throw error;
    }
    return result;
  }

  #within(build, work) {
    const outer = this.#top;
    this.#top = build;
    try {
      work();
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
        () => --left || this.tasks.push(() => joined.resolve(values())),
        (error) => this.tasks.push(() => joined.reject(error)),
      );
    }
    return joined;
  }

  #resume(build, args) {
    try {
      this.#within(build, () => this.#make(build, args));
    } catch (error) {
      this.tasks.push(() => build.result.reject(error));
    }
  }

  #make(build, args) {
    const { binding, owner, result } = build;
    if (owner.disposed) throw fault('disposed');
    if (binding.type === 'value') this.#values.add(binding.value);
    const made = binding.type === 'value' ? binding.value : binding.make(...args);
    if (!(made instanceof Later)) return this.#complete(build, made);
    made.when((value) => {
      try {
        this.#complete(build, value);
      } catch (error) {
        result.reject(error);
      }
    }, result.reject);
  }

  #complete({ binding, owner, result }, value) {
    const disposer = this.#disposerOf(binding, value);
    if (owner.disposed) {
      if (disposer) this.#runDisposer(owner, disposer, []);
      throw fault('disposed');
    }
    if (disposer) owner.disposers.push(Object.assign(result, { disposer }));
    result.resolve(value);
  }

  // Disposal

  /** A `dispose` option always runs. An object's own method is for the first binding that has it. */
  #disposerOf(binding, value) {
    const option = binding.dispose;
    const method = value[Symbol.asyncDispose] ?? value[Symbol.dispose] ?? value.dispose;
    if (binding.type === 'value' || (option === undefined && !method)) return undefined;
    const isFirst = !this.#values.has(value) && !this.#taken.has(value);
    this.#taken.add(value);
    return option ? () => option(value) : option !== false && isFirst && method;
  }

  hold(scope) {
    if (scope.disposed) throw fault('disposed');
    const hold = { scope };
    this.#holds.add(hold);
    const dispose = () => {
      if (!this.#holds.delete(hold)) return;
      const freed = lineOf(scope).filter((each) => each.postponed && !this.#isHeld(each));
      const waiting = freed.map((each) => [each, each.postponed]).reverse();
      for (const each of freed) each.postponed = undefined;
      for (const [each, later] of waiting) this.#request(each).when(later.resolve, later.reject);
    };
    return { dispose };
  }

  #isHeld = (scope) => [...this.#holds].some((hold) => isWithin(hold.scope, scope));

  #dispose(scope) {
    const outcome = this.#request(scope);
    return this.#disposing.some((owner) => isWithin(owner, scope)) ? Later.of() : outcome;
  }

  #request(scope) {
    if (this.#isHeld(scope)) return (scope.postponed ??= new Later());
    if (scope.outcome) return scope.outcome.state === 'pending' ? scope.outcome : Later.of();
    const close = (each) => {
      each.disposed = each.signal.aborted = true;
      each.children.forEach(close);
    };
    close(scope);
    const errors = [];
    const outcome = (scope.outcome = new Later());
    this.#drain(scope, errors, () =>
      errors.length ? outcome.reject({ errors }) : outcome.resolve(),
    );
    return outcome;
  }

  /** Children, newest first, then instances. Errors go to whoever began the disposal. */
  #drain(scope, errors, finish) {
    while (scope.children.length || scope.disposers.length) {
      const child = scope.children.at(-1);
      if (child && !child.outcome) {
        child.outcome = new Later();
        this.#drain(child, errors, child.outcome.resolve);
      }
      const wait = child ? child.outcome : this.#runDisposer(scope, takeNext(scope), errors);
      if (wait?.state === 'pending') {
        const next = () => this.tasks.push(() => this.#drain(scope, errors, finish));
        return wait.when(next, next);
      }
    }
    scope.parent?.children.splice(scope.parent.children.indexOf(scope), 1);
    scope.instances.clear();
    scope.ended = true;
    finish();
  }

  #runDisposer(owner, disposer, errors) {
    this.#disposing.push(owner);
    try {
      const wait = disposer();
      wait?.when(
        () => {},
        (error) => errors.push(error),
      );
      return wait;
    } catch (error) {
      errors.push(error);
    } finally {
      this.#disposing.pop();
    }
  }
}

function needsOf({ binding, inner }) {
  if (binding.type === 'alias') return [{ type: 'key', key: binding.target }];
  return [...(inner ? [{ type: 'inner', entry: inner }] : []), ...(binding.deps ?? [])];
}

/** Whether asking again would give the same instances. */
const isStable = (result) => result.kept ?? (result.needs ?? []).every(isStable);

function closureOf(results) {
  const found = new Set(results);
  for (const result of found) for (const each of result.needs ?? []) found.add(each);
  return found;
}

/** The disposer of the newest instance that no other one still needs, or none outside its cycle. */
function takeNext({ disposers, hasReached }) {
  const needed = closureOf(hasReached ? disposers.flatMap((result) => result.needs) : []);
  const needs = (a, b) => closureOf([a]).has(b);
  const next =
    disposers.findLast((result) => !needed.has(result)) ??
    disposers.findLast((a) => disposers.every((b) => !needs(b, a) || needs(a, b)));
  disposers.splice(disposers.indexOf(next), 1);
  return next.disposer;
}
