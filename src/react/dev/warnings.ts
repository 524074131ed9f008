// Warnings of values that replace a scope too often, or that may not replace it when they should.
import { isObject, isValue, nameOf } from '../../core/basics/kinds.ts';
import { byDefault, fieldsOf } from '../../core/bindings/comparisons.ts';
import { warn } from '../../core/dev/warn.ts';
import { listedBy } from '../../core/storage/tables.ts';
import type { AnyKey } from '../../core/types/keys.ts';
import type { BindingRecord } from '../../core/types/model.ts';
import type { Mount, Place, RenderScope, ScopeProps } from '../model/model.ts';
import { difference, functionsOf } from '../retry/compare.ts';

// An id may well change on a few renders in a row. An object or a function that does is inline.
const OBJECT_STREAK = 3;
const PRIMITIVE_STREAK = 10;
const OBJECT_WASTED_LOADS = 2;
const PRIMITIVE_WASTED_LOADS = 4;

const streaks = /* @__PURE__ */ new WeakMap<Mount, Map<AnyKey, number>>();
/** The objects that a provider was given on two renders, and that are therefore not inline. */
const lasting = /* @__PURE__ */ new WeakSet<object>();
/** The value that the last miss at each place was due to. */
const lastChanged = /* @__PURE__ */ new WeakMap<Place, AnyKey | undefined>();
const warnedPlaces = /* @__PURE__ */ new WeakSet<Place>();
const warnedKeys = /* @__PURE__ */ new WeakSet<AnyKey>();

/** Each value binding of `now` with its counterpart in `before`. */
function valuePairs(before: ScopeProps, now: ScopeProps): [BindingRecord, BindingRecord][] {
  // Under another parent the scope is new whatever its values are, so none of them is to blame.
  if (before.parent !== now.parent) return [];
  const byKey = ({ bindings }: ScopeProps): Map<AnyKey, BindingRecord> =>
    new Map(bindings.filter(isValue).map((binding) => [binding.key, binding]));
  const old = byKey(before);
  return [...byKey(now)].flatMap(([key, binding]) =>
    old.has(key) ? [[old.get(key)!, binding]] : [],
  );
}

const differ = (props: ScopeProps, pair: BindingRecord[], onRetry: boolean): boolean =>
  !!difference({ ...props, bindings: [pair[0]!] }, { ...props, bindings: [pair[1]!] }, onRetry);

export function noteCommit(renderScope: RenderScope, props: ScopeProps): void {
  const { mount } = renderScope;
  const before = mount.shown?.props;
  if (!before || before === props) return;
  const counts = new Map<AnyKey, number>();
  for (const pair of valuePairs(before, props)) {
    const [old, { key, value }] = pair;
    if (mount.shown === renderScope) {
      if (!isObject(old.value)) continue;
      if (old.value === value) lasting.add(old.value);
      else if (lasting.has(old.value) || hasBeenMutated(old.value) || seemsProxy(value))
        warnOfLookalike(pair[1]);
    } else if (differ(props, pair, false)) {
      const count = (streaks.get(mount)?.get(key) ?? 0) + 1;
      counts.set(key, count);
      if (count === (isObject(value) ? OBJECT_STREAK : PRIMITIVE_STREAK)) {
        warn(
          `value(${key.name}) has replaced its scope on ${count} renders in a row, disposing its services each time. Keep the value stable, give nested data { compare: 'data' }, or pass it with latest() under a token<Latest<T>>().`,
        );
      }
    }
  }
  streaks.set(mount, counts);
  if (mount.shown !== renderScope) return;
  checkKept(renderScope, props);
  if (before.renderId !== props.renderId) checkFunctions(before, props);
}

/** A function that has lasted for two renders is not inline, so another in its place was chosen on purpose. */
function checkFunctions(before: ScopeProps, now: ScopeProps): void {
  for (const [i, binding] of now.bindings.entries()) {
    const old = before.bindings[i];
    if (old?.key !== binding.key) continue;
    for (const [j, earlier] of functionsOf(old).entries()) {
      if (typeof earlier !== 'function') continue;
      if (earlier === functionsOf(binding)[j]) lasting.add(earlier);
      else if (lasting.has(earlier)) warnOfLookalikeFunction(binding.key);
    }
  }
}

function warnOfLookalikeFunction(key: AnyKey): void {
  if (warnedKeys.has(key)) return;
  warnedKeys.add(key);
  warn(
    `The binding of ${nameOf(key)} has another function with the same source, so its scope stays and services keep the first one. Pass what differs between the two with value(), or change the provider's \`key\`.`,
  );
}

/**
 * A value that has lasted for two renders, or that an effect has written to, is no inline data. So
 * it matters if the scope's services have an earlier object in its place.
 */
export function checkKept({ scope }: RenderScope, props: ScopeProps): void {
  if (props.lent) return;
  const given = { ...props, bindings: listedBy(scope).map(({ binding }) => binding) };
  for (const [first, binding] of valuePairs(given, props)) {
    const { value } = binding;
    if (!isObject(value) || value === first.value) continue;
    if (lasting.has(value) || hasBeenMutated(value)) warnOfLookalike(binding);
  }
}

/** A function in a field keeps any object from being cloned, but for a proxy the message differs. */
function seemsProxy(value: unknown): boolean {
  const fields = fieldsOf(value);
  // Cloning the objects in its fields could take long, and would run their getters.
  if (!fields || [...fields.values()].some((field) => field && typeof field === 'object'))
    return false;
  return cloneError(value) !== cloneError({ ...(value as object) });
}

function cloneError(value: unknown): string | undefined {
  try {
    globalThis.structuredClone?.(value);
    return undefined;
  } catch (error) {
    return String(error);
  }
}

const hasBeenMutated = (value: object): boolean =>
  [...(fieldsOf(value) ?? [])].some(([key, field]) => !Object.is(field, value[key as never]));

/** A retry has found the scope of an earlier attempt, whose services keep that attempt's values. */
export function noteRetry(before: ScopeProps, now: ScopeProps): void {
  for (const [old, binding] of valuePairs(before, now)) {
    const fields = fieldsOf(binding.value);
    if (old.value !== binding.value && fields?.size === 1 && fields.has('current')) {
      warnOfLookalike(binding);
    }
  }
}

function warnOfLookalike({ key, comparison }: BindingRecord): void {
  if (comparison !== byDefault || warnedKeys.has(key)) return;
  warnedKeys.add(key);
  warn(
    `value(${key.name}) is another object with equal fields, so its scope stays and services keep the first one. For a ref or a store, add { compare: 'identity' }. For plain data, add { compare: 'data' }.`,
  );
}

/** A render has found no scope among those that wait at its place. */
export function noteMiss(place: Place, props: ScopeProps): void {
  const pairs = valuePairs(place.waiting.at(-1)!.props, props);
  const changed = pairs.find((pair) => differ(props, pair, true))?.[1];
  const isRepeated = lastChanged.get(place) === changed?.key;
  lastChanged.set(place, changed?.key);
  if (!changed || !isRepeated || warnedPlaces.has(place)) return;
  const { key, value } = changed;
  if (place.wastedLoads < (isObject(value) ? OBJECT_WASTED_LOADS : PRIMITIVE_WASTED_LOADS)) return;
  warnedPlaces.add(place);
  warn(
    `value(${key.name}) is new on each attempt to render a suspended provider, so its services load again and again. State, refs and memos do not last until the first commit: make the value above the Suspense boundary, pass it with latest(), or give the provider a fallback.`,
  );
}
