// Recognises the scopes and bindings that the library makes for its own use, which the tools leave out.
import { childrenOf } from '../core/storage/scope-tree.ts';
import { listedBy } from '../core/storage/tables.ts';
import type { BindingRecord, ScopeRecord } from '../core/types/model.ts';
import { Dialog } from '../dialogs/dialog-key.ts';
import { dialogs } from '../dialogs/dialogs.ts';
import type { Member } from '../family/member.ts';
import { Holding } from '../react/family-provider.tsx';
import { renderScopeOf } from '../react/lifecycle/lifecycle.ts';
import type { Predecessor, RenderScope } from '../react/model/model.ts';

export const isInternalBinding = ({ key, lifetime }: BindingRecord): boolean =>
  key === Dialog || key === Holding || (key === dialogs && lifetime === 'transient');

/** Whether this is the empty scope through which a `FamilyProvider` holds the family's scope. */
export const isFamilyHolder = (scope: ScopeRecord): boolean =>
  scope.name === 'FamilyProvider' && listedBy(scope).some(({ key }) => key === Holding);

/** Whether this scope exists only to dispose what a failed build had made. */
export const isForFailedBuild = (scope: ScopeRecord): boolean => scope.name === 'failed build';

/** The scope that users know a provider by. For a `FamilyProvider` that is the family's. */
export const shownScopeOf = ({ standsFor, scope }: Predecessor): ScopeRecord =>
  standsFor?.scope ?? scope;

/** The family's record of a scope. Unlike `memberOf`, this also answers while the scope is ending. */
export const familyMemberOf = ({ gate }: ScopeRecord): Member | undefined =>
  gate as Member | undefined;

/** The `FamilyProvider`s that hold a family's scope, oldest first. */
export const familyProvidersOf = (scope: ScopeRecord): RenderScope[] =>
  childrenOf(scope.parent!)
    .flatMap((each) => (each.disposed ? [] : (renderScopeOf(each) ?? [])))
    .filter(({ standsFor }) => standsFor?.scope === scope)
    .reverse();

/** The view of a form that `dialogs` has opened in this scope. */
export function viewIn(scope: ScopeRecord): unknown {
  const listing = listedBy(scope).find(({ key }) => key === Dialog);
  return (listing?.binding.value as unknown[] | undefined)?.[0];
}
