// What `compare: 'data'` takes for data: plain objects and arrays, and the platform's own classes
// that stand for a value. An instance of any other class, a subclass included, counts by identity.
import { isObject } from '../basics/kinds.ts';
import type { Comparison } from '../types/model.ts';
import { fieldsOf, haveEqualParts, isPlain } from './comparisons.ts';

type Parts = Map<unknown, unknown>;

/** The key of the part that tells the class. No entry of a Map or a Set can have it. */
const CLASS = {};

const firstSeen = /* @__PURE__ */ new WeakMap<object, Parts | undefined>();

/** The parts of data as they were when first seen, so that mutating it is no change. */
export function partsOfData(value: unknown): Parts | undefined {
  if (!isObject(value) || isPlain(value)) return fieldsOf(value);
  if (!firstSeen.has(value)) firstSeen.set(value, readParts(value));
  return firstSeen.get(value);
}

function readParts(value: object): Parts | undefined {
  try {
    const type: unknown = Object.getPrototypeOf(value).constructor;
    const parts: Parts = new Map([[CLASS, type]]);
    if (type === Date) return parts.set(0, +value);
    if (type === RegExp || type === URL || type === URLSearchParams)
      return parts.set(0, `${value as URL}`);
    if (type !== Map && type !== Set) return undefined;
    // Entries are matched by their keys in any order. Those whose keys are objects go by position.
    const byPosition = [];
    for (const entry of (value as Map<unknown, unknown>).entries()) {
      if (isObject(entry[0])) byPosition.push(entry);
      else parts.set(...entry);
    }
    return byPosition.length ? parts.set(CLASS, [type, ...byPosition]) : parts;
  } catch {
    // A cross-origin window or a revoked proxy refuses to be read.
    return undefined;
  }
}

export const asData: Comparison = {
  remember: partsOfData,
  isSame: (before, now) => haveEqualParts(before.value, now.value, { partsOf: partsOfData }),
};
