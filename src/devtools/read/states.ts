// The states of scopes and instances, which the tree shows as tags.
import { holdsOn } from '../../ambient/hold.ts';
import { chainOf } from '../../core/basics/ancestry.ts';
import { givesAlike } from '../../core/dev/second-copies.ts';
import { keptBy } from '../../core/storage/kept.ts';
import type { BindingRecord, Instance, ScopeRecord } from '../../core/types/model.ts';
import { hasGone } from '../../dialogs/opener.ts';
import { memberOf } from '../../family/member.ts';
import { wrappedBy } from '../../graph/layer.ts';
import type { RenderScope } from '../../react/model/model.ts';

/** `providers` are the scope's own, or the `FamilyProvider`s that hold it. */
export function statesOf(scope: ScopeRecord, providers: readonly RenderScope[]): string[] {
  if (scope.disposed) return [scope.ended ? 'disposed' : 'disposing'];
  const held = holdsOn(scope);
  const allAre = (test: (provider: RenderScope) => boolean): boolean =>
    providers.length > 0 && providers.every(test);
  const isLeaving = held?.outcome || memberOf(scope)?.isReset || allAre(hasGone);
  if (held) return isLeaving ? ['held', 'leaving'] : ['held'];
  if (isLeaving) return ['leaving'];
  if (allAre(({ phase }) => phase === 'waiting')) return ['not yet committed'];
  if (memberOf(scope)?.holders === 0) return ['kept'];
  return [allAre(isHidden) ? 'hidden' : 'live'];
}

/** Activity cleans up the passive effects of what it hides, and leaves the insertion effects. */
export const isHidden = ({ wasVisible, effects, insertions }: RenderScope): boolean =>
  wasVisible && !effects && insertions > 0;

/** Whether an instance has been built, and its `start` has yet to run. */
export const awaitsStart = ({ binding, unstarted, pending, owner }: Instance): boolean =>
  !!binding.start && !!unstarted && !pending && !owner.disposed;

/** The scope above `owner` that has an instance of the same scoped binding, from the same inputs. */
export function originalOf(binding: BindingRecord, owner: ScopeRecord): ScopeRecord | undefined {
  if (binding.lifetime !== 'scoped' || binding.in || binding.eager || wrappedBy(binding)) {
    return undefined;
  }
  const above = chainOf(owner).find((each) => each !== owner && keptBy(each, binding));
  try {
    return above && givesAlike(binding.key, owner, above, new Set()) ? above : undefined;
  } catch {
    // The getter of a `lazy` is the app's code.
    return undefined;
  }
}
