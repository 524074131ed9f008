// Decides whether a scope still fits what a render asks for.
import { areSameKeys, isValue } from '../../core/basics/kinds.ts';
import type { BindingRecord } from '../../core/types/model.ts';
import type { ScopeProps } from '../model/model.ts';

export const sourceOf = (code: unknown): string => Function.prototype.toString.call(code);

/** The functions that a binding was given, with gaps for those that it was not. */
export const functionsOf = (binding: BindingRecord): readonly unknown[] => [
  binding.factory,
  binding.init,
  binding.start,
  binding.dispose,
  ...(binding.madeFrom ?? []),
];

/**
 * Everything that a binding was given counts. A function that is written inline is new on each
 * render, so it goes by its source. But a binding that existed at the earlier render is not inline:
 * the app has chosen it in place of the other, and its functions go by identity.
 */
function isSameBinding(
  before: BindingRecord,
  now: BindingRecord,
  isInline: boolean,
  onRetry: boolean,
): boolean {
  const others = functionsOf(now);
  return (
    before.lifetime === now.lifetime &&
    before.class === now.class &&
    before.await === now.await &&
    !before.eager === !now.eager &&
    !before.applyDecorators === !now.applyDecorators &&
    String(before.in) === String(now.in) &&
    areSameKeys(before.deps, now.deps) &&
    functionsOf(before).every(
      (each, i) => each === others[i] || (isInline && hasSameSource(each, others[i])),
    ) &&
    (now.comparison?.isSame(before, now, onRetry) ?? Object.is(before.value, now.value))
  );
}

const hasSameSource = (a: unknown, b: unknown): boolean =>
  typeof a === 'function' && typeof b === 'function' && sourceOf(a) === sourceOf(b);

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
    const old = unmatched.splice(i, i < 0 ? 0 : 1)[0];
    const isInline = binding.serial > before.bindingCount;
    return !old || (old !== binding && !isSameBinding(old, binding, isInline, onRetry));
  });
  return changed ?? unmatched[0];
}

/** Whether two attempts at a render may differ in what their inline functions have closed over. */
export const haveClosures = (before: ScopeProps, now: ScopeProps): boolean =>
  before.bindings.some((binding, i) => {
    const others = now.bindings[i] && functionsOf(now.bindings[i]);
    return (
      binding.comparison?.hasClosure?.(binding) ||
      functionsOf(binding).some((each, j) => each !== others?.[j])
    );
  });

/** Whether two scopes stand for the same thing, such as one order: they have the same values. */
export const haveSameValues = (a: ScopeProps, b: ScopeProps): boolean =>
  !difference(onlyValues(a), onlyValues(b), true);

const onlyValues = (props: ScopeProps): ScopeProps => ({
  ...props,
  signal: undefined,
  bindings: props.bindings.filter(isValue),
});
