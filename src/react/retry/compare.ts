// Decides whether a scope still fits what a render asks for.
import { isValue, keyOf } from '../../core/basics/kinds.ts';
import { hashOf } from '../../core/storage/hash.ts';
import type { BindingRecord } from '../../core/types/model.ts';
import type { ScopeProps } from '../model/model.ts';

/**
 * An inline factory or `deps` array is new on each render, and is no change. A retry runs the same
 * code as its first attempt, though, so there they have to be written the same.
 */
const isSameBinding = (before: BindingRecord, now: BindingRecord, onRetry: boolean): boolean =>
  before.lifetime === now.lifetime &&
  before.class === now.class &&
  isValue(before) === isValue(now) &&
  (isValue(now)
    ? (now.comparison?.isSame ?? Object.is)(before.value, now.value, onRetry)
    : !onRetry || sourceOf(before) === sourceOf(now));

const sourceOf = ({ factory, deps }: BindingRecord): string =>
  String([factory, deps.map((key) => hashOf(keyOf(key)))]);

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
