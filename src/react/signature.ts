import { isValue } from '../core/bindings.ts';
import type { Recipe } from '../core/model.ts';
import { isObject } from '../core/ownership.ts';

const objectIds = /* @__PURE__ */ new WeakMap<object, number>();
// Not every engine takes a symbol as a weak key.
const symbolIds = /* @__PURE__ */ new Map<unknown, number>();
let lastId = 0;

/** Text that is equal for two values exactly when `Object.is` holds. */
export function identify(value: unknown): string {
  const type = typeof value;
  if (isObject(value) || type === 'symbol') {
    const ids = type === 'symbol' ? symbolIds : objectIds;
    if (!ids.has(value as object)) ids.set(value as object, ++lastId);
    return '#' + ids.get(value as object);
  }
  return type === 'string' ? JSON.stringify(value) : type + (Object.is(value, -0) ? '-0' : value);
}

/** Whether a value is compared by its entries rather than by its identity. */
export const isPlain = (value: unknown): value is object =>
  isObject(value) &&
  [Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(value));

const firstSeen = /* @__PURE__ */ new WeakMap<object, string>();

/**
 * Like `identify`, but plain objects and arrays are compared one level deep. They count as they
 * were when first seen, so that one that is mutated, such as a ref, stays equal to itself.
 */
export function identifyShallow(value: unknown): string {
  if (!isPlain(value)) return identify(value);
  if (!firstSeen.has(value)) {
    const entries = Reflect.ownKeys(value).map(
      (key) => identify(key) + identify(value[key as never]),
    );
    firstSeen.set(value, `${Array.isArray(value)}{${entries.sort().join()}}`);
  }
  return firstSeen.get(value)!;
}

/** What makes a binding the same from render to render: not its factory, nor its `deps` array. */
const identifyBinding = (binding: Recipe): string =>
  binding.lifetime + (isValue(binding) ? identifyShallow(binding.value) : identify(binding.class));

/**
 * Equal for two providers exactly when one could use the other's scope. It is text so that ten
 * thousand waiting siblings each find theirs in one lookup.
 */
export function signatureOf(parent: unknown, name: unknown, recipes: readonly Recipe[]): string {
  const place = identify(parent) + identify(name);
  if (!recipes.length) return place;
  // The order of bindings matters only among those of one key.
  const byKey: Record<string, string> = {};
  for (const binding of recipes) {
    const key = identify(binding.key);
    byKey[key] = (byKey[key] ?? key) + identifyBinding(binding);
  }
  return place + Object.values(byKey).sort().join();
}
