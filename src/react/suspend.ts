// Turns a build in flight into a suspension, and its failure into an error that a boundary gets.
import type { ScopeRecord } from '../core/model.ts';
import { ignore } from '../core/report.ts';
import { schedule } from './lifecycle.ts';
import type { RenderScope } from './model.ts';
import { taskOf } from './react-internals.ts';
import { after, soon, type Timer } from '../core/timer.ts';

interface Failure {
  error?: unknown;
  /** Whether a render is to get the error rather than try again. */
  due?: boolean;
  throws: number;
  /** The task of React's in which it was last thrown. */
  task?: number | undefined;
  /** How often it was forgotten, only to come back at once. */
  repeats: number;
  timer?: Timer;
}

const KEEP_MS = 2000;
const MAX_REPEATS = 3;

const failures = /* @__PURE__ */ new WeakMap<ScopeRecord, Map<unknown, Failure>>();

/**
 * Throws the error of a load that a render was waiting for. React renders a failing tree twice
 * before it shows a boundary, so a render after the second throw is a reset and may try again,
 * unless it is still part of the task that threw. A render that React throws away can fool this, so
 * a failure that keeps coming back stays until its timer ends.
 */
export function throwIfFailed({ scope, tree }: RenderScope, key: unknown): void {
  const failure = failures.get(scope)?.get(key);
  if (!failure) return;
  const task = taskOf(tree);
  if (!failure.due && !(task && task === failure.task)) return;
  failure.task = task;
  if (++failure.throws === 2 && failure.repeats++ < MAX_REPEATS) {
    soon(() => (failure.due = false));
  }
  throw failure.error;
}

function keepFailure({ scope, tree }: RenderScope, key: unknown, error: unknown): void {
  const byKey = failures.get(scope) ?? new Map<unknown, Failure>();
  const failure = byKey.get(key) ?? { throws: 0, repeats: 0 };
  failures.set(scope, byKey.set(key, failure));
  const forgetLater = (): void => {
    // On a slow device React may still be on its way to the boundary.
    failure.timer = after(KEEP_MS, () => (taskOf(tree) ? forgetLater() : byKey.delete(key)));
  };
  clearTimeout(failure.timer);
  forgetLater();
  failure.error = error;
  failure.due = true;
  failure.throws = 0;
}

/** What a render throws to wait for a build. `use` would tie the wait to the order of calls. */
export function suspension(asker: RenderScope, key: unknown, pending: Promise<void>): unknown {
  // These go by React's tree, as the parents of a lent scope are not the providers that wait for it.
  const around: RenderScope[] = [];
  for (let at: RenderScope | undefined = asker; at; at = at.props.outer) around.push(at);
  const woken = new Promise<void>((wake) => {
    for (const renderScope of around) {
      if (renderScope.phase !== 'waiting') continue;
      (renderScope.wakers ??= new Set()).add(wake);
      schedule(renderScope);
    }
    void pending
      .catch((error) => keepFailure(asker, key, error))
      .then(() => {
        for (const renderScope of around) {
          if (renderScope.place) renderScope.place.loadEnded = true;
          if (renderScope.replaces) handDownAgain(renderScope);
        }
        wake();
      });
  });
  // React's listener throws if it belongs to a hidden Activity that has since been removed.
  // oxlint-disable-next-line unicorn/no-thenable
  return { then: (retry: () => void): void => void woken.then(retry).catch(ignore) };
}

/**
 * When a child suspends in the render that replaces a scope, React can skip its memoized siblings,
 * which then stay on the disposed one. A new context value after the load reaches them.
 */
function handDownAgain(renderScope: RenderScope): void {
  renderScope.context = undefined;
  if (renderScope.phase === 'committed') renderScope.mount.forceUpdate?.();
}
