// Decides whether a scope still fits what a render asks for.
import { isObject, isValue } from '../core/kinds.ts';
import type { BindingRecord } from '../core/model.ts';
import type { ScopeProps } from './model.ts';

/** Whether a value is a plain object or an array. */
export function isPlain(value: unknown): value is object {
  try {
    const plain = [Object.prototype, Array.prototype, null];
    return isObject(value) && plain.includes(Object.getPrototypeOf(value));
  } catch {
    return false;
  }
}

type Fields = Map<PropertyKey, unknown>;

const firstSeen = /* @__PURE__ */ new WeakMap<object, Fields>();

/** The fields of plain data as they were when first seen, so that mutating it is no change. */
export function fieldsOf(value: unknown): Fields | undefined {
  if (!isPlain(value)) return undefined;
  if (!firstSeen.has(value)) {
    firstSeen.set(value, new Map(Reflect.ownKeys(value).map((key) => [key, value[key as never]])));
  }
  return firstSeen.get(value);
}

/** Whether an object that looks like data is a proxy, such as a store. None can be cloned. */
function isProxy(value: object, fields: Fields): boolean {
  try {
    if (![...fields.values()].some((field) => isObject(field) || typeof field === 'symbol')) {
      globalThis.structuredClone?.(value);
    }
    return false;
  } catch {
    return true;
  }
}

/** React fills a ref in the commit, so two refs look alike until one of them has been used. */
function isRef(value: object, fields: Fields, onRetry: boolean): boolean {
  const initial = fields.get('current');
  return (
    fields.size === 1 &&
    fields.has('current') &&
    (onRetry ? initial == null || isObject(initial) : initial !== (value as { current: 0 }).current)
  );
}

/** Deep enough for any data that is written inline, and an end to data that contains itself. */
const DEEP = 8;

function isSameData(a: unknown, b: unknown, depth: number, onRetry?: boolean): boolean {
  if (Object.is(a, b)) return true;
  const [before, now] = depth ? [fieldsOf(a), fieldsOf(b)] : [];
  return (
    !!before &&
    before.size === now?.size &&
    Array.isArray(a) === Array.isArray(b) &&
    [...before].every(
      ([key, field]) => now.has(key) && isSameData(field, now.get(key), depth - 1, onRetry),
    ) &&
    // `onRetry` is left out for `compare: 'data'`, which asks for no guess at what the object is.
    (onRetry === undefined ||
      !(
        isRef(a as object, before, onRetry) ||
        isProxy(a as object, before) ||
        isProxy(b as object, now)
      ))
  );
}

/**
 * An inline factory or `deps` array is new on each render, and is no change. On a retry the parent
 * has made all its inline data anew, so that is compared at any depth.
 */
function isSameBinding(before: BindingRecord, now: BindingRecord, onRetry: boolean): boolean {
  if (before.lifetime !== now.lifetime || before.class !== now.class) return false;
  if (!isValue(before) || !isValue(now)) {
    return (
      !before.factory === !now.factory &&
      (!onRetry || String(before.factory) === String(now.factory))
    );
  }
  return now.compare
    ? isSameData(before.value, now.value, now.compare === 'data' ? DEEP : 0)
    : isSameData(before.value, now.value, onRetry ? DEEP : 1, onRetry);
}

/** What keeps a render from using the scope of an earlier one: a prop, a binding, or nothing. */
export function difference(
  before: ScopeProps,
  now: ScopeProps,
  onRetry: boolean,
): 'parent' | 'name' | 'signal' | BindingRecord | undefined {
  if (before.parent !== now.parent || before.lent !== now.lent) return 'parent';
  if (before.name !== now.name || before.ownedKey !== now.ownedKey) return 'name';
  if (before.signal !== now.signal) return 'signal';
  // The order of bindings matters only among those of one key.
  const unmatched = [...before.bindings];
  const changed = now.bindings.find((binding) => {
    const i = unmatched.findIndex(({ key }) => key === binding.key);
    return i < 0 || !isSameBinding(unmatched.splice(i, 1)[0]!, binding, onRetry);
  });
  return changed ?? unmatched[0];
}
