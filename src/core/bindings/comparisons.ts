// How a provider tells whether a `value()` has changed. `value` puts one of these on its binding,
// so that only an app with values pays for them.
import { isObject } from '../basics/kinds.ts';
import { share } from '../basics/shared.ts';
import type { Comparison } from '../types/model.ts';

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

const firstSeen = /* @__PURE__ */ new WeakMap<object, Fields | undefined>();

/** The fields of plain data as they were when first seen, so that mutating it is no change. */
export function fieldsOf(value: unknown): Fields | undefined {
  if (!isPlain(value)) return undefined;
  if (!firstSeen.has(value)) firstSeen.set(value, readFields(value));
  return firstSeen.get(value);
}

/** An object with a getter is no data. The getter may throw, or compute what nobody has asked for. */
function readFields(value: object): Fields | undefined {
  const fields: Fields = new Map();
  for (const key of Reflect.ownKeys(value)) {
    const field = Reflect.getOwnPropertyDescriptor(value, key);
    if (!field || !('value' in field)) return undefined;
    fields.set(key, field.value);
  }
  return fields;
}

/** Whether an object that looks like data is a proxy, such as a store. None can be cloned. */
function isProxy(value: object): boolean {
  try {
    if (
      ![...fieldsOf(value)!.values()].some((field) => isObject(field) || typeof field === 'symbol')
    ) {
      globalThis.structuredClone?.(value);
    }
    return false;
  } catch {
    return true;
  }
}

/** React fills a ref in the commit, so two refs look alike until one of them has been used. */
function isRef(value: object, onRetry: boolean): boolean {
  const fields = fieldsOf(value)!;
  const initial = fields.get('current');
  return (
    fields.size === 1 &&
    fields.has('current') &&
    (onRetry ? initial == null || isObject(initial) : initial !== (value as { current: 0 }).current)
  );
}

/** Deep enough for any data that is written inline, and an end to data that contains itself. */
const DEEP = 8;

/** How one comparison reads objects. */
export interface Reading {
  /** The parts of an object that is data, or else nothing. */
  readonly partsOf: (value: unknown) => Map<unknown, unknown> | undefined;
  /** A last test of two objects whose parts are equal. */
  readonly isData?: (a: object, b: object) => boolean;
}

export function haveEqualParts(a: unknown, b: unknown, reading: Reading, depth = DEEP): boolean {
  if (Object.is(a, b)) return true;
  const [before, now] = depth ? [a, b].map(reading.partsOf) : [];
  return (
    !!before &&
    before.size === now?.size &&
    Array.isArray(a) === Array.isArray(b) &&
    [...before].every(
      ([key, part]) => now.has(key) && haveEqualParts(part, now.get(key), reading, depth - 1),
    ) &&
    (reading.isData?.(a as object, b as object) ?? true)
  );
}

/**
 * The default: one level deep, but for refs and proxies. On a retry the parent has made all its
 * inline data anew, so that is compared at any depth.
 */
export const byDefault: Comparison = /* @__PURE__ */ share<Comparison>('byDefault', {
  remember: fieldsOf,
  isSame: (before, now, onRetry) =>
    haveEqualParts(
      before.value,
      now.value,
      { partsOf: fieldsOf, isData: (a, b) => !isRef(a, onRetry) && !isProxy(a) && !isProxy(b) },
      onRetry ? DEEP : 1,
    ),
});
