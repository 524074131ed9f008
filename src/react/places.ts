// Until its first commit a component loses its state whenever something near it suspends. So the
// scope of an uncommitted render is kept by its place in React's tree, where a retry looks for it.
import { isObject } from '../core/kinds.ts';
import type { Place } from './model.ts';
import type { Fiber } from './react-internals.ts';

const trees = /* @__PURE__ */ new WeakMap<object, Map<number, Place>>();

/** The object that stands for the React tree that a fiber is in. */
export function treeOf(fiber: Fiber): Fiber['stateNode'] {
  while (fiber.return) fiber = fiber.return;
  return fiber.stateNode;
}

/** The place of a fiber. It goes by the child indexes from the root, so other components share it. */
export function placeOf(fiber: Fiber, hookIndex = 0): Place {
  let hash = hookIndex;
  for (let at: Fiber | null = fiber; at; at = at.return) hash = (hash * 1021 + at.index + 1) % 1e9;
  const tree = treeOf(fiber);
  let places = trees.get(tree);
  if (!places) trees.set(tree, (places = new Map()));
  let place = places.get(hash);
  if (!place) {
    const forget = (): unknown => places.get(hash) === place && places.delete(hash);
    places.set(hash, (place = { waiting: [], forget, misses: 0, wastedLoads: 0 }));
  }
  return place;
}

/**
 * Whether two fibers are attempts at one component, by React's own rule: the same types and keys
 * all the way up. With `byProps`, the ancestors that have not committed also need the same
 * primitive props, as an inline factory may have closed over one.
 */
export function isSameComponent(a: Fiber | null, b: Fiber | null, byProps: boolean): boolean {
  for (; a && b && a !== b && a !== b.alternate; a = a.return, b = b.return) {
    if (a.elementType !== b.elementType || a.key !== b.key || a.index !== b.index) return false;
    const [before, now] = [a.pendingProps, b.pendingProps] as Record<string, unknown>[];
    // A boundary's own fibers have no type, and props that change when it shows its fallback.
    if (byProps && isObject(a.elementType)) {
      for (const name in now) {
        if (!isObject(now[name]) && !Object.is(now[name], before![name])) return false;
      }
    }
  }
  return !!a && !!b;
}
