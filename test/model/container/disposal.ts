// The reference model's rules of disposal: holds, the end of a scope, and what a failed build leaves.
import { Later } from './later.ts';
import { isWithin, lineOf } from './lookup.ts';
import { closureOf, fault, ignore, isMadeFor } from './results.ts';

export class Disposal {
  #schedule;
  #holds = new Set();
  /** The owners of the disposers that are running. */
  #disposing = [];
  /** The objects whose own dispose method no further binding may call. */
  #taken = new Set();

  constructor(schedule) {
    this.#schedule = schedule;
  }

  /** A `dispose` option always runs. An object's own method is for the first binding that has it. */
  disposerOf(binding, value) {
    const option = binding.dispose;
    const method = value[Symbol.asyncDispose] ?? value[Symbol.dispose] ?? value.dispose;
    if (binding.type === 'value' || (option === undefined && !method)) return undefined;
    const isFirst = value.spec.type !== 'value' && !this.#taken.has(value);
    this.#taken.add(value);
    return option ? () => option(value) : option !== false && isFirst && method;
  }

  // Holds

  hold(scope) {
    if (scope.disposed) throw fault('disposed');
    const hold = { scope };
    this.#holds.add(hold);
    const dispose = () => {
      if (!this.#holds.delete(hold)) return;
      this.#goOnFrom(scope);
    };
    return { dispose };
  }

  /** Begins each waiting disposal, here and above, that no hold delays any longer. */
  #goOnFrom(scope) {
    for (const each of lineOf(scope).reverse()) if (each.postponed) this.#request(each);
  }

  #holdsWithin = (scope) => [...this.#holds].filter((hold) => isWithin(hold.scope, scope));

  /** A hold does not delay a scope if that one, or one on the way down to the hold, has no grace. */
  #isDelayed = (scope) =>
    this.#holdsWithin(scope).some((hold) =>
      lineOf(hold.scope).every((each) => each.grace !== 0 || !isWithin(each, scope)),
    );

  /** A disposal further down that was waiting for these holds becomes a part of this scope's, unless another has begun. */
  #voidHolds(scope, holds) {
    const hasBegun = (each) => each.disposed || each.children.some(hasBegun);
    const takesOver = !hasBegun(scope);
    for (const hold of holds) {
      this.#schedule.note('hold that grace made void');
      this.#holds.delete(hold);
      for (const each of lineOf(hold.scope)) {
        if (!takesOver || !each.postponed || !isWithin(each, scope)) continue;
        this.#schedule.note('waiting disposal that a scope above took over');
        each.onEnd = each.postponed.resolve;
        each.postponed = undefined;
      }
    }
  }

  // The end of a scope

  dispose(scope) {
    const outcome = this.#request(scope);
    return this.#disposing.some((owner) => isWithin(owner, scope)) ? Later.of() : outcome;
  }

  #request(scope) {
    if (this.#isDelayed(scope)) return (scope.postponed ??= new Later());
    const { postponed } = scope;
    scope.postponed = undefined;
    let { outcome } = scope;
    if (!outcome) outcome = this.#begin(scope);
    else if (outcome.state !== 'pending') outcome = Later.of();
    if (postponed) outcome.when(postponed.resolve, postponed.reject);
    return outcome;
  }

  #begin(scope) {
    const holds = this.#holdsWithin(scope);
    this.#voidHolds(scope, holds);
    const close = (each) => {
      each.disposed = each.signal.aborted = true;
      each.children.forEach(close);
    };
    close(scope);
    const errors = [];
    const outcome = (scope.outcome = new Later());
    this.#inTurn(this.#drain(scope, errors), () =>
      errors.length ? outcome.reject({ errors }) : outcome.resolve(),
    );
    for (const hold of holds) this.#goOnFrom(hold.scope);
    return outcome;
  }

  /** Takes the steps one after another. It goes on at once after each that has nothing to wait for. */
  #inTurn(steps, finish) {
    for (let step; !(step = steps.next()).done;) {
      if (step.value?.state !== 'pending') continue;
      const next = () => this.#schedule.soon(() => this.#inTurn(steps, finish));
      return step.value.when(next, next);
    }
    finish();
  }

  /** Children, newest first, then instances. Errors go to whoever began the disposal. */
  *#drain(scope, errors) {
    while (scope.children.length || scope.disposers.length) {
      const child = scope.children.at(-1);
      if (child && !child.outcome) {
        child.outcome = new Later();
        this.#inTurn(this.#drain(child, errors), child.outcome.resolve);
      }
      yield child ? child.outcome : this.#release(takeNext(scope), errors);
    }
    remove(scope.parent?.children ?? [], scope);
    scope.instances.clear();
    scope.ended = true;
    scope.onEnd?.();
  }

  #release({ owner, disposer }, errors = []) {
    this.#disposing.push(owner);
    try {
      const wait = disposer();
      wait?.when(ignore, (error) => errors.push(error));
      return wait;
    } catch (error) {
      errors.push(error);
    } finally {
      this.#disposing.pop();
    }
  }

  // Failed builds

  /** Disposes what was made for a build or a list that has failed, after the instance if it has one. */
  fail(result) {
    const { owner, disposer } = result;
    // An owner that is being disposed sees to the transients itself.
    if (!owner.disposed) this.#discard(result, owner, disposer ? [result] : []);
    else if (disposer) this.#release(result);
  }

  /** Ends the private scopes of a run that was given up. */
  endScopes(scopes) {
    for (const scope of this.#schedule.inAnyOrder(scopes)) {
      this.#schedule.note('private scope of a run that was given up');
      this.#request(scope);
    }
  }

  #discard(top, owner, instances) {
    const scopes = [];
    const afterwards = [];
    const gather = (result) => {
      if (result.isDiscarded) return;
      result.isDiscarded = true;
      if (remove(result.owner?.disposers ?? [], result)) instances.push(result);
      scopes.push(...(result.opened ?? []).toReversed());
      for (const each of [...(result.made ?? [])].reverse()) {
        if (each.kept || each.isDiscarded) continue;
        const isLoading = each.isInstance && each.state === 'pending';
        // The disposal of a scope that is not around `owner` would not wait for these disposers.
        const isElsewhere = each.isInstance && !isWithin(owner, each.owner);
        if (isLoading || isElsewhere) afterwards.push(each);
        else gather(each);
      }
    };
    gather(top);

    // The owner waits for this as it does for a child whose disposal has begun.
    const child = { children: [], signal: {}, outcome: new Later() };
    owner.children.push(child);
    this.#inTurn(this.#discarding(scopes, instances), () => {
      remove(owner.children, child);
      for (const each of this.#schedule.inAnyOrder(afterwards)) this.#discardOnceLoaded(each);
      child.outcome.resolve();
    });
  }

  *#discarding(scopes, instances) {
    const { note, inAnyOrder } = this.#schedule;
    for (const scope of inAnyOrder(scopes)) {
      note('private scope of a failed build');
      this.#request(scope);
      yield scope.outcome;
    }
    const isFree = (each, left) => !left.some((other) => isMadeFor(each, other));
    for (const each of inAnyOrder(instances, isFree)) {
      if (each.state === 'resolved') note('transient of a failed build');
      const wait = this.#release(each);
      if (wait) note('async disposer after a failed build');
      yield wait;
    }
  }

  #discardOnceLoaded(transient) {
    const discard = () => transient.owner.disposed || this.#discard(transient, transient.owner, []);
    if (transient.state === 'resolved') return discard();
    transient.when(() => {
      this.#schedule.note('transient that loads after its build has failed');
      this.#schedule.soon(discard);
    }, ignore);
  }
}

const remove = (items, item) => items.includes(item) && items.splice(items.indexOf(item), 1);

/** The newest instance that no other one still needs, or none outside its cycle. */
function takeNext({ disposers, hasReached }) {
  const needed = closureOf(hasReached ? disposers.flatMap((result) => result.needs) : []);
  const needs = (a, b) => closureOf([a]).has(b);
  const next =
    disposers.findLast((result) => !needed.has(result)) ??
    disposers.findLast((a) => disposers.every((b) => !needs(b, a) || needs(a, b)));
  remove(disposers, next);
  return next;
}
