// Until its first commit a component loses its state whenever something near it suspends. So the
// scope of an uncommitted render is kept by its place in React's tree, where a retry looks for it.
import { isValidElement, type ReactElement } from 'react';
import { isObject } from '../../core/basics/kinds.ts';
import { entryOf, newMap } from '../../core/basics/maps.ts';
import { NONE } from '../../core/basics/shared.ts';
import { bindingRecordOf } from '../../core/lookup/public-binding.ts';
import type { Mount, Place, RenderScope } from '../model/model.ts';
import { isSameFiber, type Fiber, type Tree } from '../model/react-internals.ts';
import { sourceOf } from './compare.ts';

const placesByTree = /* @__PURE__ */ new WeakMap<Tree, Map<number, Place>>();

const newPlace = (hash: number): Place => ({ hash, waiting: NONE, misses: 0, wastedLoads: 0 });

/**
 * The place of a mount. It goes by the child indexes from the root, so other components share it. A
 * mount that has no fiber has a place of its own, which lasts only once React has committed it.
 */
export function placeOf(mount: Mount): Place {
  const { fiber, tree, hookIndex = 0 } = mount;
  if (!fiber) return (mount.place ??= newPlace(0));
  let hash = hookIndex;
  // The shift keeps it among the small integers, which are the quickest keys of a Map.
  for (let at = fiber as Fiber | null; at; at = at.return) {
    hash = ((Math.imul(hash, 4099) + at.index + 1) << 2) >> 2;
  }
  return entryOf(entryOf(placesByTree, tree!, newMap<number, Place>), hash, newPlace);
}

/** Takes a scope away from its place. A place is forgotten once it has nothing to remember. */
export function leavePlace(renderScope: RenderScope, place: Place): void {
  place.waiting =
    place.waiting.length > 1 ? place.waiting.filter((each) => each !== renderScope) : NONE;
  if (!place.waiting.length && place.askedAt === undefined) {
    placesByTree.get(renderScope.tree!)?.delete(place.hash);
    place.misses = place.wastedLoads = 0;
  }
}

/**
 * Whether two fibers are attempts at one component, by React's own rule: the same types and keys
 * all the way up. With `byProps`, the ancestors that have not committed also need alike props, as an
 * inline factory may have closed over one. `ownType` is the adapter's context, whose value is no such prop.
 */
export function isSameComponent(
  a: Fiber | null,
  b: Fiber | null,
  byProps: boolean,
  ownType: unknown,
): boolean {
  for (; a && b && !isSameFiber(a, b); a = a.return, b = b.return) {
    if (a.elementType !== b.elementType || a.key !== b.key || a.index !== b.index) return false;
    if (byProps && a.elementType !== ownType && hasLastingProps(a) && !haveAlikeProps(a, b))
      return false;
  }
  return !!a && !!b;
}

/**
 * A fiber that React has removed has neither a parent nor props. A boundary's own fibers have no type,
 * and props that change when it shows its fallback.
 */
const hasLastingProps = (fiber: Fiber): boolean => !!fiber.return && isObject(fiber.elementType);

/** The answer for each ancestor's props. All rows of a list ask about the same ancestors. */
const compared = /* @__PURE__ */ new WeakMap<object, WeakMap<object, boolean>>();

function haveAlikeProps({ pendingProps: a }: Fiber, { pendingProps: b }: Fiber): boolean {
  const answers = entryOf(compared, a as object, () => new WeakMap<object, boolean>());
  return entryOf(answers, b as object, () => areAlike(a, b));
}

/** `useId` gives another id on each attempt. Its form differs between versions of React. */
const ID = /[:«]r[\da-v]{1,4}[:»]|_r_[\da-v]{1,4}_/g;

/** Stop after this many objects: a proxy can generate them for ever. */
const MAX_OBJECTS = 50_000;

/**
 * Whether props may be those of one component on two attempts. A retry makes inline objects, elements
 * and functions anew, so they go by their contents, their types and their source.
 */
function areAlike(props: unknown, others: unknown): boolean {
  const pairs: unknown[][] = [[props, others]];
  const seen = new Set<object>();
  for (const [a, b] of pairs) {
    if (seen.size > MAX_OBJECTS) return false;
    if (Object.is(a, b) || seen.has(a as object)) continue;
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) {
      const text = textOf(a);
      if (!text || text !== textOf(b)) return false;
    } else if (isValidElement(a)) {
      if (a.type !== (b as ReactElement).type) return false;
    } else if (!bindingRecordOf(a) || !bindingRecordOf(b)) {
      // Bindings are compared elsewhere. Compiled in loose mode, their private fields would show here.
      seen.add(a);
      const [before, now] = [contentsOf(a), contentsOf(b)];
      for (const name in { ...before, ...now }) pairs.push([before[name]?.value, now[name]?.value]);
    }
  }
  return true;
}

const textOf = (value: unknown): string | false =>
  typeof value === 'function'
    ? sourceOf(value)
    : typeof value === 'string' && value.replace(ID, '\0');

/** An object's fields, read without running its getters. The platform's own classes have none. */
const contentsOf = (value: object): PropertyDescriptorMap =>
  Object.getOwnPropertyDescriptors<object>(
    value instanceof Date || value instanceof URL || value instanceof URLSearchParams
      ? [value instanceof Date ? +value : `${value}`]
      : value instanceof Map || value instanceof Set
        ? [...value]
        : value,
  );
