// All that the adapter knows of React beyond its documentation, and all that differs between React
// versions. docs/architecture.md lists each point, and test/react/assumptions.test.tsx checks it.
import * as React from 'react';

/** React's record of one component in a tree. */
export interface Fiber {
  readonly return: Fiber | null;
  readonly child: Fiber | null;
  readonly sibling: Fiber | null;
  /** The other of the two records that React keeps for a component once it has been updated. */
  readonly alternate: Fiber | null;
  readonly index: number;
  readonly key: string | null;
  readonly elementType: unknown;
  readonly pendingProps: unknown;
  /** For the root: its tree. */
  readonly stateNode: Tree;
  /** For a function component: its first hook. */
  readonly memoizedState: Hook | null;
}

/** What React keeps for one `createRoot`. */
export interface Tree {
  /** The root of what is on screen. Its alternate is the root of the render under way. */
  readonly current: Fiber;
  readonly callbackNode: { readonly id?: number } | null;
}

export interface Hook {
  readonly memoizedState: unknown;
  readonly baseQueue: unknown;
  readonly next: Hook | null;
}

/** The fiber of a class component. The server renderer keeps something else there, with no parent. */
export function fiberOf(component: object): Fiber | undefined {
  const fiber = (component as { _reactInternals?: Fiber })._reactInternals;
  return fiber?.return ? fiber : undefined;
}

/**
 * The scheduler's task for the render that a tree has under way or due. All the slices of a render
 * share it, and a commit ends it. A synchronous render has none, nor has one inside a test's `act`.
 */
export const taskOf = (tree: Tree | undefined): number | undefined => tree?.callbackNode?.id;

/**
 * Before 19.2, React skips the insertion cleanups of a tree that it removes while Suspense hides it.
 * Those versions have no Activity either, so there a passive cleanup that lasts is an unmount.
 */
export const passiveCleanupIsUnmount = (): boolean => !('Activity' in React);

// A bundler refuses a named import that the installed React lacks, so these are read by name.
const exported = (name: string): unknown => (name in React ? Reflect.get(React, name) : undefined);

/** In development: whether React is known not to be rendering. Before 19.1 it cannot tell. */
export const isOutsideRender = (): boolean =>
  (exported('captureOwnerStack') as (() => string | null) | undefined)?.() === null;

type ActQueue = (() => null)[] | null | undefined;

/** In development: runs `task` as the test's current `act` ends. Tells whether there is one. */
export function afterAct(task: () => void): boolean {
  const since19 = exported('__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE');
  const in18 = exported('__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED');
  const queue =
    (since19 as { actQueue?: ActQueue } | undefined)?.actQueue ??
    (in18 as { ReactCurrentActQueue?: { current: ActQueue } } | undefined)?.ReactCurrentActQueue
      ?.current;
  return !!queue?.push(() => (task(), null));
}

/**
 * In development React warns when a second renderer provides a context. A test that renders on the
 * server and then hydrates does so even with two copies of this package, as they share contexts.
 */
export function forgetRenderer(contexts: object): void {
  for (const context of Object.values(contexts)) Object.assign(context, { _currentRenderer: null });
}
