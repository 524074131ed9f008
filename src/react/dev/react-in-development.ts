// What only development needs of React's internals.
import * as React from 'react';
import { entryOf } from '../../core/basics/maps.ts';
import { share } from '../../core/basics/shared.ts';
import { stackTrace } from '../../core/basics/stack.ts';

// A bundler refuses a named import that the installed React lacks, so these are read by name.
const exported = (name: string): unknown => (name in React ? Reflect.get(React, name) : undefined);

type ActQueue = (() => null)[] | null | undefined;
type Dispatcher = Record<'useState' | 'useEffect', unknown> | null | undefined;

const since19 = (): { actQueue?: ActQueue; H?: Dispatcher } | undefined =>
  exported('__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE') as never;

const in18 = ():
  | {
      ReactCurrentActQueue?: { current: ActQueue };
      ReactCurrentDispatcher?: { current: Dispatcher };
    }
  | undefined => exported('__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED') as never;

/** Whether React is known not to be rendering. Before 19.1 it cannot tell. */
export const isOutsideRender = (): boolean =>
  (exported('captureOwnerStack') as (() => string | null) | undefined)?.() === null;

/** Whether a function component is running. At other times all hooks are one function, which throws. */
export function isRendering(): boolean {
  const hooks = since19()?.H ?? in18()?.ReactCurrentDispatcher?.current;
  return hooks?.useState !== hooks?.useEffect;
}

/** Runs `task` as the test's current `act` ends. Tells whether there is one. */
export function afterAct(task: () => void): boolean {
  const queue = since19()?.actQueue ?? in18()?.ReactCurrentActQueue?.current;
  return !!queue?.push(() => (task(), null));
}

/** Whether a test has told React that it uses `act`. */
export const isInTest = (): boolean => !!Reflect.get(globalThis, 'IS_REACT_ACT_ENVIRONMENT');

/** Gives, for a function that an edit has replaced, the newest one in `current`. */
export type FamilyOf = (type: object) => { readonly current: unknown } | undefined;

interface Renderer {
  setRefreshHandler?: ((familyOf: FamilyOf) => void) | null;
  scheduleRefresh?: () => void;
}

interface DevToolsHook {
  readonly renderers?: Map<number, Renderer>;
  inject?(renderer: Renderer): void;
}

/** Calls `listener` when Fast Refresh is about to render an edit, which it tells only renderers. */
export function beforeEachRefresh(listener: (familyOf: FamilyOf) => void): void {
  const hook = Reflect.get(globalThis, '__REACT_DEVTOOLS_GLOBAL_HOOK__') as
    DevToolsHook | undefined;
  // React DevTools lists the renderers, and would complain of one that it does not know.
  const listed = Array.from(hook?.renderers?.values() ?? []).find((each) => each.setRefreshHandler);
  if (!listed) return hook?.inject?.({ setRefreshHandler: listener, scheduleRefresh() {} });
  const { setRefreshHandler } = listed;
  listed.setRefreshHandler = (familyOf) => {
    setRefreshHandler!(familyOf);
    listener(familyOf);
  };
}

/** For each context: whether a server provided it last, and the last renderer of the other side. */
const sides = /* @__PURE__ */ share(
  'renderers',
  /* @__PURE__ */ new WeakMap<object, { onServer: boolean; other: unknown }>(),
);

/**
 * React warns when a second renderer provides a context, because the two can then read each other's
 * values. That is true of two server renderers, and has to be seen. A test that renders on a server and
 * then hydrates is safe, as a provider in the browser ignores a server's. So each side is shown only
 * the renderer that it had before.
 */
export function keepSidesApart(contexts: object, onServer: boolean): void {
  for (const context of Object.values(contexts) as { _currentRenderer?: unknown }[]) {
    const last = entryOf(sides, context, () => ({ onServer, other: null }));
    if (last.onServer === onServer) continue;
    sides.set(context, { onServer, other: context._currentRenderer });
    context._currentRenderer = last.other;
  }
}

/** Whether StrictMode is running effects for the second time. Only the names on the stack tell. */
export const isReplayingEffects = (): boolean => /DoubleInvokeEffects/i.test(stackTrace());

/** Whether React is running an effect for the first time. */
export const isRunningNewEffects = (): boolean =>
  /commitHookEffectListMount/.test(stackTrace()) && !isReplayingEffects();
