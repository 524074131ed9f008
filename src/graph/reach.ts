// What a service reaches through `lazy`, `keyed` or `promised` stays usable until the service is
// disposed. It becomes one of the service's inputs, which disposal-order.ts then respects.
import { inputsOf, isKeptInstance } from '../core/basics/kinds.ts';
import { ignore } from '../core/basics/report.ts';
import { state } from '../core/basics/shared.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { discard } from '../core/instances/discard.ts';
import { ask, notReady } from '../core/instances/get.ts';
import type { Instance, KeyOrRelationship, Result, ScopeRecord } from '../core/types/model.ts';
import { sortByInputs, withInputs } from './disposal-order.ts';
import { fromAbove } from './from-above.ts';

/** The result of `promised`. It is there at once, and the instance that it stands for may not be. */
export interface Promised extends Result {
  /** Undefined if asking for it failed at once. */
  awaited: Result | undefined;
}

/**
 * The service that reached a transient which needs no disposal. There may be no end to those, so
 * the service does not keep them as inputs, and takes over their inputs instead.
 */
const reachedBy = /* @__PURE__ */ new WeakMap<Result, Instance>();

/** While a relationship inside another is resolved, as in `lazy(keyed(…))`: whom the outer one is for. */
let nesting: { service: Instance | undefined; build: Instance | undefined } | undefined;

/** A function that resolves keys from `scope` for the service that is being built right now. */
export function reacher(scope: ScopeRecord): (key: KeyOrRelationship) => Result {
  const service =
    nesting && nesting.build === state.running.build ? nesting.service : state.running.build;
  /** The answers that stay valid while the scope is being disposed. */
  const answers = new Map<KeyOrRelationship, Result>();
  const inCycle = new Set<KeyOrRelationship>();

  function keepAlive(key: KeyOrRelationship, result: Result): void {
    const target = 'awaited' in result ? (result as Promised).awaited : result;
    if (!target || !service || scope.disposed || answers.has(key) || inCycle.has(key)) return;
    if (target.pending) {
      inDevelopment((dev) => dev.noteWaitFor(service, target));
      const loaded = (): void =>
        service.isDiscarded ? discard([target], scope) : keepAlive(key, result);
      return void target.pending.then(loaded, ignore);
    }
    if (!addInput(service, target)) inCycle.add(key);
    else if (isKept(target)) answers.set(key, result);
  }

  return (key) => {
    if (scope.disposed && !scope.ended && answers.has(key)) return answers.get(key)!;
    const outer = nesting;
    const { build } = state.running;
    nesting = { service, build };
    inDevelopment((dev) => dev.beginReach());
    try {
      const result = (scope.disposed && fromAbove(scope, key)) || ask(scope, key);
      if (build && build !== service && !isKeptInstance(result)) result.isBorrowed = true;
      keepAlive(key, result);
      return result;
    } finally {
      nesting = outer;
      inDevelopment((dev) => dev.endReach());
    }
  };
}

/**
 * Makes `target` an input of `service`, and of the services that reached that one. It does not, and
 * returns false, if `target` needs one of them in turn: in a cycle the later one has to go first.
 */
function addInput(service: Instance, target: Result): boolean {
  const users: Instance[] = [];
  for (
    let user: Instance | undefined = service;
    user && !users.includes(user);
    user = reachedBy.get(user)
  )
    users.push(user);
  // Its present inputs are known not to need this service, though they may need another user.
  const needed = withInputs([target], users.length > 1 ? undefined : service.otherInputs);
  if (users.some((user) => needed.has(user))) return false;
  giveInput(users, target);
  service.owner.reorder = sortByInputs;
  return true;
}

/** Gives each user `target` as an input or, if that needs no disposal, what it was made from. */
function giveInput(users: Instance[], target: Result): void {
  const queue = new Set([target]);
  for (const each of queue) {
    const { binding, disposer, pending, askedIn } = each as Partial<Instance>;
    const lasts = binding && (isKept(each) || disposer || binding.start);
    // Until a transient has loaded or failed, nobody knows whether it needs disposal.
    const undecided = !lasts && askedIn && pending;
    if (lasts || undecided) {
      for (const user of users) (user.otherInputs ??= new Set()).add(each);
    } else {
      reachedBy.set(each, users[0]!);
      for (const input of inputsOf(each)) queue.add(input);
    }
    if (undecided) {
      const decide = (): void => {
        for (const user of users) user.otherInputs!.delete(each);
        giveInput(users, each);
      };
      undecided.then(decide, decide);
    }
  }
}

/** Whether asking again would give the same. */
function isKept(result: Result): boolean {
  const { binding } = result as Partial<Instance>;
  return binding ? binding.lifetime !== 'transient' : (result.inputs ?? []).every(isKept);
}

/** The value of a result that has to be there now. */
export function valueOf(result: Result, key: KeyOrRelationship): unknown {
  if (result.pending) throw notReady(key);
  return result.value;
}
