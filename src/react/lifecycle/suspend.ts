// Turns a build in flight into a suspension, and its failure into an error that a boundary gets.
import { isRelationship, keyOf } from '../../core/basics/kinds.ts';
import { entryOf, newMap } from '../../core/basics/maps.ts';
import { ignore } from '../../core/basics/report.ts';
import { after, soon, type Timer } from '../../core/basics/timer.ts';
import { hashOf } from '../../core/storage/hash.ts';
import type { KeyOrRelationship } from '../../core/types/model.ts';
import type { RenderScope } from '../model/model.ts';
import { taskOf } from '../model/react-internals.ts';
import { refuseEndlessLoads } from './endless-loads.ts';
import { handDownAgain } from './hidden-users.ts';
import { schedule } from './lifecycle.ts';

interface Failure {
  error?: unknown;
  /** Whether a render is to get the error rather than try again. */
  mustThrow?: boolean;
  throws: number;
  /** The task of React's in which it was last thrown. */
  task?: number | undefined;
  /** How often it was forgotten, only to come back at once. */
  repeats: number;
  timer?: Timer;
}

const KEEP_MS = 2000;
const MAX_REPEATS = 3;

const failures = /* @__PURE__ */ new WeakMap<object, Map<unknown, Failure>>();

/**
 * Whose failure it is. A retry in a browser may come with a new render scope for a lent scope. On a
 * server it never does, and requests that are lent one container must not get each other's errors.
 */
const askerOf = (renderScope: RenderScope): object =>
  renderScope.onServer ? renderScope : renderScope.scope;

/** A relationship is made anew on each render, so a failure is remembered by what it is made of. */
const idOf = (key: KeyOrRelationship): string =>
  isRelationship(key) ? key.kind + hashOf(key.key) : `${hashOf(key)}`;

/**
 * Throws the error of a load that a render was waiting for. React does not say which render is the
 * reset of an error boundary, so this counts:
 *
 * 1. The load fails and wakes React, whose render gets the error.
 * 2. React renders once more before it gives up, gets the error again, and shows the boundary.
 * 3. Any render in a later task is taken for a reset, and may run the factory again.
 *
 * A render that React throws away upsets the count. So a failure that keeps coming back is thrown
 * until its timer ends, or until the user asks again: React renders a press while its event lasts.
 */
export function throwIfFailed(renderScope: RenderScope, key: KeyOrRelationship): void {
  const byKey = failures.get(askerOf(renderScope));
  const failure = byKey?.get(idOf(key));
  if (!failure) return;
  if (failure.throws > 1 && (globalThis.event as UIEvent | undefined)?.view) {
    return byKey!.clear();
  }
  const task = taskOf(renderScope.tree);
  if (!failure.mustThrow && !(task && task === failure.task)) return;
  failure.task = task;
  if (++failure.throws === 2 && failure.repeats++ < MAX_REPEATS) {
    // Other services may have failed with the same load. React need not have rendered their users.
    soon(() => {
      for (const each of byKey!.values()) if (each.error === failure.error) each.mustThrow = false;
    });
  }
  throw failure.error;
}

function keepFailure(renderScope: RenderScope, key: KeyOrRelationship, error: unknown): void {
  const { tree } = renderScope;
  const id = idOf(key);
  const byKey = entryOf(failures, askerOf(renderScope), newMap<unknown, Failure>);
  const failure = entryOf(byKey, id, () => ({ throws: 0, repeats: 0 }));
  const forgetLater = (): void => {
    // On a slow device React may still be on its way to the boundary.
    failure.timer = after(KEEP_MS, () => (taskOf(tree) ? forgetLater() : byKey.delete(id)));
  };
  clearTimeout(failure.timer);
  forgetLater();
  failure.error = error;
  failure.mustThrow = true;
  failure.throws = 0;
}

/** What a render throws to wait for a build. `use` would tie the wait to the order of calls. */
export function suspension(
  nearest: RenderScope,
  key: KeyOrRelationship,
  pending: Promise<void>,
): unknown {
  if (!nearest.tree && !nearest.onServer) refuseEndlessLoads(nearest.scope, keyOf(key), pending);
  // These go by React's tree, as the parents of a lent scope are not the providers that wait for it.
  const around: RenderScope[] = [];
  for (let at: RenderScope | undefined = nearest; at; at = at.props.outer) around.push(at);
  const woken = new Promise<void>((wake) => {
    for (const renderScope of around) {
      if (renderScope.phase !== 'waiting') continue;
      (renderScope.wakers ??= new Set()).add(wake);
      schedule(renderScope);
    }
    void pending
      .catch((error) => keepFailure(nearest, key, error))
      .then(() => {
        for (const renderScope of around) {
          if (renderScope.place) renderScope.place.loadEnded = true;
          // A legacy root renders at once. Once for each wait would multiply the waits for other loads.
          if (!renderScope.replaces || renderScope.lastLoad === pending) continue;
          renderScope.lastLoad = pending;
          handDownAgain(renderScope);
        }
        wake();
      });
  });
  // React's listener throws if it belongs to a hidden Activity that has since been removed.
  // oxlint-disable-next-line unicorn/no-thenable
  return { then: (retry: () => void): void => void woken.then(retry).catch(ignore) };
}
