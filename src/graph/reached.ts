// Makes what a service has reached one of its inputs. There may be no end to the transients that need
// no disposal, so the service does not keep those, and takes over their inputs instead.
import { inputsOf, isKeptInstance } from '../core/basics/kinds.ts';
import type { Instance, Result } from '../core/types/model.ts';
import { sortByInputs } from './disposal-order.ts';
import { addInput, needsAny } from './needs.ts';

/** The services that get what one of them reaches, nearest first. Each has all that the one before has. */
interface Takers {
  readonly service: Instance;
  readonly next?: Takers;
}

/** For each transient that was not kept: who takes over what it goes on to reach. */
const takenOver = /* @__PURE__ */ new WeakMap<Result, Takers>();

const takersOf = (service: Instance): Takers => takenOver.get(service) ?? { service };

/** What a result comes down to. */
interface Parts {
  /** What has an owner of its own or needs disposal. */
  readonly lasting: Result[];
  /** Transients that are still loading, with that load. Nobody knows yet if they need disposal. */
  readonly undecided: [Result, Promise<void>][];
  /** The transients that need no disposal. */
  readonly passing: Instance[];
}

/**
 * Makes `target` an input of `service`, and of the services that reached that one. It does not, and
 * returns false, if `target` needs one of them in turn: in a cycle the later one has to go first.
 * `isHeld` says that a build was running, which has `target` itself among its inputs.
 */
export function addReached(service: Instance, target: Result, isHeld: boolean): boolean {
  const takers = takersOf(service);
  const parts = partsOf(target, takers);
  const lacking = thoseWhoLack(parts, takers);
  // One more transient that is made from the same inputs changes nothing.
  const isRepeat = !lacking.length && parts.lasting[0] !== target && !isKept(target);
  if (!isRepeat && needsAny(target, [service, ...lacking])) return false;
  give(parts, takers, isHeld);
  service.owner.reorder = sortByInputs;
  return true;
}

/**
 * Until a load has ended it is no input, as it may turn out to need the service. This notes that it
 * is being made for the service, so that it is disposed if the build of that one fails.
 */
export function addLoading(service: Instance, target: Result): void {
  const note: Result = { value: undefined, awaited: target };
  let last = takersOf(service);
  while (last.next) last = last.next;
  keepUntil(target.pending!, [last.service], note);
}

/** Stands for a result among the inputs of a build that has it from another service's `lazy`. */
export const borrowed = (result: Result): Result => ({
  value: undefined,
  inputs: [result],
  unstarted: !!result.unstarted,
  isBorrowed: true,
});

/** Whether asking again would give the same. */
export function isKept(result: Result): boolean {
  const { binding } = result as Partial<Instance>;
  return binding ? binding.lifetime !== 'transient' : (result.inputs ?? []).every(isKept);
}

function partsOf(target: Result, takers: Takers): Parts {
  const parts: Parts = { lasting: [], undecided: [], passing: [] };
  // Each result is listed with whether it lies behind a borrowed one.
  const queue = new Map([[target, false]]);
  for (const [each, isBorrowed] of queue) {
    const { binding, disposer, pending, askedIn, isDiscarded } = each as Partial<Instance>;
    const asInput = (): Result => (isBorrowed ? borrowed(each) : each);
    if (isKeptInstance(each)) {
      parts.lasting.push(each);
    } else if (askedIn && pending) {
      parts.undecided.push([asInput(), pending]);
    } else if (!isDiscarded && (disposer || binding?.start)) {
      parts.lasting.push(asInput());
    } else if (each.opened) {
      // The private scope ends if the service's build fails, but not when one of its runs is given up.
      const isDue = takers.service.askedIn && !isBorrowed && !isDiscarded;
      if (isDue) parts.lasting.push({ value: undefined, inputs: [each] });
    } else {
      if (binding && !isBorrowed) parts.passing.push(each as Instance);
      for (const input of inputsOf(each)) {
        if (!queue.has(input)) queue.set(input, isBorrowed || !!each.isBorrowed);
      }
    }
  }
  return parts;
}

function thoseWhoLack({ lasting, undecided }: Parts, takers: Takers): Instance[] {
  const lacking = [];
  for (let at: Takers | undefined = takers; at; at = at.next) {
    const { otherInputs } = at.service;
    if (!undecided.length && lasting.every((each) => otherInputs?.has(each))) break;
    lacking.push(at.service);
  }
  return lacking;
}

function give(parts: Parts, takers: Takers, isHeld: boolean): void {
  const services = thoseWhoLack(parts, takers);
  for (const service of services) for (const each of parts.lasting) addInput(service, each);
  // A transient that is nobody's input needs no inputs of its own.
  for (const service of parts.passing) {
    takenOver.set(service, isHeld ? { service, next: takers } : takers);
  }
  for (const [each, load] of parts.undecided) {
    keepUntil(load, services, each);
    const decide = (): void => give(partsOf(each, takers), takers, isHeld);
    load.then(decide, decide);
  }
}

/** Gives each service an input for as long as a load lasts. */
function keepUntil(load: Promise<void>, services: Instance[], input: Result): void {
  for (const service of services) addInput(service, input);
  const drop = (): void => {
    for (const service of services) service.otherInputs!.delete(input);
  };
  load.then(drop, drop);
}
