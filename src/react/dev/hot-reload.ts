// A new factory is no change when it is inline, but it is one when it was edited under Fast Refresh.
import { describeKey } from '../../core/basics/kinds.ts';
import { observe } from '../../core/basics/observe.ts';
import { hasFastRefresh } from '../../core/dev/edits.ts';
import type { BindingRecord } from '../../core/types/model.ts';
import type { RenderScope, ScopeProps } from '../model/model.ts';
import { functionsOf } from '../retry/compare.ts';
import { isOutdated, watchForOldKeys } from './left-behind.ts';
import { isOutsideRender } from './react-in-development.ts';
import { watchForSwallowedEdits } from './swallowed-edits.ts';

/** The factories that were bound outside of a render, each with a number of its own. */
let boundInModules: WeakMap<BindingRecord, number> | undefined;
let lastNumber = 0;

/**
 * A binding counts by its source. A factory that a module binds counts by identity, as that module
 * also runs again when something that it imports is edited.
 */
export function wasEdited({ scope, props }: RenderScope, now: ScopeProps): boolean {
  if (!hasFastRefresh()) return false;
  return (!now.lent && isOutdated(scope)) || describe(props) !== describe(now);
}

/** Begins to note where factories are bound. What is bound before the first render is no edit. */
export function watchForEdits(): void {
  if (boundInModules || !hasFastRefresh()) return;
  watchForOldKeys();
  watchForSwallowedEdits();
  const numbers = (boundInModules = new WeakMap());
  observe((...[type, binding]) => {
    if (type === 'bind' && binding.factory && isOutsideRender()) numbers.set(binding, ++lastNumber);
  });
}

const describe = ({ bindings }: ScopeProps): string =>
  bindings
    .map((binding) => String(boundInModules?.get(binding) ?? textOf(binding)))
    .sort()
    .join();

const textOf = (binding: BindingRecord): string =>
  [...functionsOf(binding), binding.deps.map(describeKey)].map(String).join();
