// All that the adapter knows of React beyond its documentation, and all that differs between React
// versions. docs/architecture.md lists each point, and test/react/assumptions.test.tsx checks it.
import * as React from 'react';
import { entryOf } from '../../core/basics/maps.ts';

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
  readonly tag: number;
  /** The root of what is on screen. Its alternate is the root of the render under way. */
  readonly current: Fiber;
  readonly callbackNode: { readonly id?: number } | null;
  /** What the renderer draws into. */
  readonly containerInfo: { readonly nodeType?: number } | null;
}

export interface Hook {
  readonly memoizedState: unknown;
  readonly baseQueue: unknown;
  readonly next: Hook | null;
}

/** A bundler refuses to import `Activity` from a React that lacks it. */
const ACTIVITY = /* @__PURE__ */ Symbol.for('react.activity');

export const isSameFiber = (a: Fiber, b: Fiber): boolean => a === b || a === b.alternate;

/** Whether a fiber is `outer` or below it. */
export const isInside = (fiber: Fiber | null, outer: Fiber): boolean =>
  !!fiber && (isSameFiber(fiber, outer) || isInside(fiber.return, outer));

export const isBoundary = (fiber: Fiber): boolean => fiber.elementType === React.Suspense;

const isHiddenActivity = ({ elementType, pendingProps }: Fiber): boolean =>
  elementType === ACTIVITY && (pendingProps as { mode?: string }).mode === 'hidden';

function topOf(fiber: Fiber): Fiber {
  while (fiber.return) fiber = fiber.return;
  return fiber;
}

/** Whether a component that was mounted has been removed. React then cuts its way up to the root. */
export const isRemoved = ({ fiber, tree }: { fiber?: Fiber; tree?: Tree }): boolean =>
  !!fiber && topOf(fiber).stateNode !== tree;

export const isInDom = (tree: Tree): boolean => !!tree.containerInfo?.nodeType;

/** A class component as React makes it. On a server, `_reactInternals` is a queue of updates. */
export interface ClassInstance {
  readonly props: { readonly given: unknown };
  readonly _reactInternals?: Fiber & { readonly queue?: unknown };
}

/**
 * Where a class component is, if it is the only child of a component whose first hook is a mount's
 * state. Two fields that React no longer has would compare as equal, and could give one page's scope
 * to another. So each field that the adapter reads is checked here against what it has to hold.
 */
export function positionOf(component: ClassInstance): { fiber: Fiber; tree: Tree } | undefined {
  const fiber = component._reactInternals;
  if (!fiber?.return) return undefined;
  const hook = fiber.return.memoizedState;
  const top = topOf(fiber);
  const tree = top.stateNode;
  const isAsKnown =
    (fiber.stateNode as unknown) === component &&
    fiber.elementType === component.constructor &&
    (fiber.pendingProps as ClassInstance['props'] | undefined)?.given === component.props.given &&
    fiber.key === null &&
    fiber.index === 0 &&
    fiber.sibling === null &&
    fiber.return.child === fiber &&
    (hook?.memoizedState as { mount?: object } | undefined)?.mount &&
    hook!.baseQueue === null &&
    hook!.next === null &&
    tree?.current?.alternate === top;
  return isAsKnown ? { fiber, tree } : undefined;
}

/** Whether a class component that has no position is being rendered by a server. */
export const isOnServer = ({ _reactInternals: internals }: ClassInstance): boolean =>
  !!internals?.queue ||
  (typeof window === 'undefined' && !internals?.return && !internals?.stateNode);

/** The Suspense boundaries on screen that hide mounted children, under themselves and each ancestor. */
export function hidingBoundariesIn(tree: Tree): Map<Fiber, Fiber[]> {
  const byAncestor = new Map<Fiber, Fiber[]>();
  const stack = [tree.current];
  for (let fiber; (fiber = stack.pop());) {
    // A boundary has state while it shows its fallback. Its first child wraps what it hides.
    if (isBoundary(fiber) && fiber.memoizedState && fiber.child?.child) {
      for (let at: Fiber | null = fiber; at; at = at.return)
        entryOf(byAncestor, at, () => []).push(fiber);
    }
    if (fiber.sibling) stack.push(fiber.sibling);
    // React has cleaned up the effects of all that Activity hides.
    if (fiber.child && !isHiddenActivity(fiber)) stack.push(fiber.child);
  }
  return byAncestor;
}

/**
 * Whether a tree is that of `ReactDOM.render`. There React commits all but the very component that
 * suspends, and so also commits what is inside a boundary that hides.
 */
export const isLegacy = (tree: Tree): boolean => tree.tag === 0;

/** What wraps the fallback that a boundary shows. React makes it anew each time the boundary hides. */
export const fallbackOf = (boundary: Fiber): Fiber => boundary.child!.sibling!;

/**
 * The scheduler's task for the render that a tree has under way or due. All the slices of a render
 * share it, and a commit ends it. A synchronous render has none, nor has one inside a test's `act`.
 */
export const taskOf = (tree: Tree | undefined): number | undefined => tree?.callbackNode?.id;

/**
 * Before 19.2, React DOM skips the insertion cleanups of a tree that it removes while Suspense hides
 * it. Those versions have no Activity either, so there a passive cleanup that lasts is an unmount.
 */
export const passiveCleanupIsUnmount = (): boolean => !('Activity' in React);
