// A key that carries its binding is in no provider's list, so no provider sees that it was edited.
// This finds the instances of such old keys, and disposes them while their owners stay open.
import { chainOf } from '../../core/basics/ancestry.ts';
import { inputsOf } from '../../core/basics/kinds.ts';
import { observe } from '../../core/basics/observe.ts';
import { ignore, report } from '../../core/basics/report.ts';
import { edits, isSuccessor, isSuperseded } from '../../core/dev/edits.ts';
import { warn } from '../../core/dev/warn.ts';
import { release } from '../../core/instances/disposal.ts';
import { closedGateAround, startWhenLive } from '../../core/instances/start.ts';
import { find } from '../../core/lookup/listings.ts';
import { takeOffList } from '../../core/storage/disposal-list.ts';
import { evict, instancesOf } from '../../core/storage/kept.ts';
import { scopesFrom } from '../../core/storage/scope-tree.ts';
import type { Instance, Result, ScopeRecord } from '../../core/types/model.ts';
import type { RenderScope } from '../model/model.ts';

type BeforeRefresh = (listener: () => void) => void;

/** A clean-up that waits for its owner's end would otherwise keep every service from starting. */
const STOP_WAIT_MS = 3000;

const roots = /* @__PURE__ */ new Set<WeakRef<ScopeRecord>>();
const knownRoots = /* @__PURE__ */ new WeakSet<ScopeRecord>();
/** The instances that have been taken from their owners. */
const evicted = /* @__PURE__ */ new WeakSet<Instance>();
/** The providers' scopes that have to go as a whole. */
const outdated = /* @__PURE__ */ new WeakSet<ScopeRecord>();
/** The disposals and starts that are still to come, in order. The first one is running. */
const steps: (() => Promise<unknown> | undefined | void)[] = [];
/** True from the moment that React is about to render an edit until it has. */
let isRefreshing = false;
/** True while a start that was delayed runs. */
let isResuming = false;

/** Whether an edit needs a provider to replace this scope. */
export const isOutdated = (scope: ScopeRecord): boolean => outdated.has(scope);

/** Begins to dispose what edits leave behind. One copy of this package does so for all. */
export function watchForOldKeys(): void {
  // An engine without `WeakRef`, such as an older Hermes, cannot tell old keys either.
  if (edits().delayStart || typeof WeakRef === 'undefined') return;
  edits().delayStart = delayStart;
  // Vite's plugins for React call this listener just before they render the edited components.
  const announce = (globalThis as { __registerBeforePerformReactRefresh?: BeforeRefresh })
    .__registerBeforePerformReactRefresh;
  announce?.(beginRefresh);
  observe((...[type, subject]) => {
    if (type === 'create') noteRoot(subject.root);
    if (type !== 'build') return;
    noteRoot(subject.owner.root);
    if (!announce && isSuccessor(subject.binding.key)) queueMicrotask(beginRefresh);
  });
}

function noteRoot(root: ScopeRecord): void {
  if (!knownRoots.has(root)) roots.add(new WeakRef(root));
  knownRoots.add(root);
}

/** The old instances stay until React has rendered, as the cleanups of effects may still use them. */
function beginRefresh(): void {
  if (!edits().awaitsRefresh) return;
  edits().awaitsRefresh = false;
  isRefreshing = true;
  if (leftBehind().length) openScopes().filter(isOutdated).forEach(renderAgain);
  setTimeout(() => {
    isRefreshing = false;
    evictAll();
    // A component that the refresh did not reach must not go on with a disposed instance.
    openScopes().forEach(renderAgain);
  });
}

function renderAgain({ host }: ScopeRecord): void {
  const renderScope = host as RenderScope | undefined;
  if (renderScope?.phase !== 'committed') return;
  renderScope.context = undefined;
  renderScope.mount.forceUpdate?.();
}

function delayStart(scope: ScopeRecord, result: Result): void {
  if (isResuming || !result.unstarted || scope.disposed) return;
  if (closedGateAround(scope)) return;
  if (isRefreshing || (edits().awaitsRefresh && startsSuccessor(result))) evictAll();
  if (!steps.length || !result.unstarted) return;
  result.unstarted = false;
  enqueue(() => {
    result.unstarted = !(isInstance(result) && evicted.has(result));
    isResuming = true;
    try {
      startWhenLive(scope, result);
    } finally {
      isResuming = false;
    }
  });
}

const startsSuccessor = (result: Result): boolean =>
  !!result.unstarted &&
  ((isInstance(result) && isSuccessor(result.binding.key)) ||
    inputsOf(result).some(startsSuccessor));

function enqueue(step: (typeof steps)[number]): void {
  if (steps.push(step) === 1) runSteps();
}

function runSteps(): void {
  for (; steps.length; steps.shift()) {
    const wait = steps[0]!();
    if (wait) return void wait.then(() => (steps.shift(), runSteps()));
  }
}

function evictAll(): void {
  const instances = leftBehind();
  for (const instance of instances) {
    evicted.add(instance);
    instance.unstarted = false;
    if (!instance.owner.disposed) evict(instance);
  }
  for (const instance of instances) edits().signals.get(instance)?.[1].abort();
  for (const instance of instances) {
    // A load may never end, so nothing waits for it.
    if (instance.pending) instance.pending.then(() => dispose(instance), ignore);
    else dispose(instance);
  }
}

function dispose(instance: Instance): void {
  const { owner } = instance;
  const releaseOnce = (): Promise<unknown> | undefined => {
    const errors: unknown[] = [];
    const reportErrors = (): void => errors.splice(0).forEach((error) => report(owner, error));
    queueMicrotask(reportErrors);
    return withTimeLimit(instance, release(instance, errors)?.then(reportErrors));
  };
  // An owner that is being disposed sees to its own instances, which only have to be waited for.
  const ownersEnd = (): Promise<void> | undefined =>
    chainOf(owner).find((scope) => scope.disposal)?.disposal;
  enqueue(() => (!owner.disposed && instance.cleanUp ? releaseOnce() : undefined));
  enqueue(() => {
    if (owner.ended) return undefined;
    if (owner.disposed) return withTimeLimit(instance, ownersEnd());
    takeOffList(owner, instance);
    return instance.disposer || instance.binding.start ? releaseOnce() : undefined;
  });
}

function withTimeLimit({ binding }: Instance, wait?: Promise<unknown>): Promise<void> | undefined {
  if (!wait) return undefined;
  return new Promise((goOn) => {
    const timer = setTimeout(() => {
      warn(
        `The old ${binding.key.name} has not stopped ${STOP_WAIT_MS / 1000} seconds after an edit, so the new services start without waiting for it. Reload the page to end it.`,
      );
      goOn();
    }, STOP_WAIT_MS);
    void wait.catch(ignore).then(() => (clearTimeout(timer), goOn()));
  });
}

/**
 * The instances of old keys and all that were built from them, each before those that it uses and
 * with the transients that were built for it. This also marks the scopes that are outdated.
 */
function leftBehind(): Instance[] {
  const found = new Set<Instance>();
  const isOld = new Map<Result, boolean>();
  const add = (result: Result): void => {
    for (const input of inputsOf(result)) {
      if (!isInstance(input) || input.binding.lifetime === 'transient') add(input);
    }
    if (isInstance(result) && !evicted.has(result)) found.add(result);
  };
  const visit = (result: Result): boolean => {
    if (isOld.has(result)) return isOld.get(result)!;
    isOld.set(result, false);
    const usesOld = inputsOf(result).map(visit).includes(true);
    const old = usesOld || (isInstance(result) && isSuperseded(result.binding.key));
    if (old && isInstance(result) && !evicted.has(result)) {
      add(result);
      markOutdated(result);
    }
    isOld.set(result, old);
    return old;
  };
  for (const scope of openScopes()) instancesOf(scope).forEach(visit);
  return [...found].reverse();
}

/**
 * A provider's scope is replaced if it lists the binding of an old instance, which would use the old
 * key again, or if an old instance was given the scope itself, and so may have tied things to it. It
 * may also have done so through a service of that scope, as `Locks` keeps a lock for it.
 */
function markOutdated(instance: Instance): void {
  const { binding, owner } = instance;
  const listing = find(owner, binding.key);
  if (listing?.home.host && !listing.carried) outdated.add(listing.home);
  const inputs = inputsOf(instance);
  const throughOwn = inputs.flatMap((each) =>
    isInstance(each) && each.owner === owner ? inputsOf(each) : [],
  );
  const hasScope = [...inputs, ...throughOwn].some(
    ({ value }) => value && value === owner.publicScope,
  );
  if (owner.host && hasScope) outdated.add(owner);
}

const isInstance = (result: Result): result is Instance => 'binding' in result;

/** Every scope whose disposal has not ended, parents first. */
function openScopes(): ScopeRecord[] {
  const scopes: ScopeRecord[] = [];
  for (const ref of roots) {
    const root = ref.deref();
    if (root && !root.ended) scopes.push(root);
    else roots.delete(ref);
  }
  return scopes.flatMap(scopesFrom);
}
