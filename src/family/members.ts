// The scopes that one family has under one parent.
import { chainOf } from '../core/basics/ancestry.ts';
import { fault, invalid } from '../core/basics/scope-error.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { disposed } from '../core/errors.ts';
import { createChild, openScope } from '../core/scopes/create-scope.ts';
import { scopesFrom } from '../core/storage/scope-tree.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { ScopeOptions } from '../core/types/types.ts';
import { Member } from './member.ts';

/** What a family has in common with those that `under` makes of it. */
export interface Definition {
  readonly optionsOf: (id: never) => ScopeOptions | undefined;
  readonly keepFor: number;
  readonly timeout: number | undefined;
  /** Its record under each parent that it has been used with. */
  readonly records: WeakMap<ScopeRecord, FamilyRecord>;
}

/** A family from the inside. */
export interface FamilyRecord {
  readonly parent: ScopeRecord;
  readonly definition: Definition;
  readonly members: ReadonlyMap<PropertyKey, Member>;
  /** The member of an id, which is made if there is none. The caller has to hold it. */
  readonly memberFor: (id: PropertyKey) => Member;
}

/** An absent id would give unrelated holders one scope, and an object would give each its own. */
export function checkId(id: unknown): void {
  if (typeof id === 'string' || typeof id === 'symbol') return;
  if (typeof id === 'number' && !Number.isNaN(id)) return;
  const found = id && id !== true ? `of type ${typeof id}` : String(id);
  throw invalid(`The id is ${found}, not a string, a number or a symbol`);
}

export function createFamilyRecord(parent: ScopeRecord, definition: Definition): FamilyRecord {
  const { optionsOf, keepFor } = definition;
  const members = new Map<PropertyKey, Member>();
  const opening = new Set<PropertyKey>();

  function memberFor(id: PropertyKey): Member {
    checkId(id);
    const known = members.get(id);
    if (known && !known.scope.disposed) return known;
    if (opening.has(id)) {
      throw fault('cycle', `The scope of id ${String(id)} was acquired while it was made`);
    }
    opening.add(id);
    try {
      const options = optionsOf(id as never);
      const scope = createChild(parent, options);
      inDevelopment((dev) => dev.watchForSecondCopies(scope));
      const member: Member = new Member(id, scope, keepFor, () => {
        if (members.get(id) === member) members.delete(id);
      });
      // The member comes first, so that eager services wait at its gate.
      openScope(scope, options?.signal);
      if (scope.disposed) throw disposed(scope);
      members.set(id, member);
      return member;
    } finally {
      opening.delete(id);
    }
  }

  return { parent, definition, members, memberFor };
}

/** In development: a provider is about to make a scope, although a loader has made one further up. */
export function loadedElsewhere(
  { parent, definition, members }: FamilyRecord,
  id: PropertyKey,
): string | undefined {
  const above = chainOf(parent).find(
    (scope) => definition.records.get(scope)?.members.get(id)?.awaitsPage,
  );
  return above && !members.has(id)
    ? `A loader has loaded the id ${String(id)} of a family under another scope than its FamilyProvider uses, so the page loads again. Pass the same scope to under() in both: useScope() gives that of the nearest provider.`
    : undefined;
}

/** In development: a reset has found nothing, although the family has such a scope under another parent. */
export function resetElsewhere(
  { parent, definition }: FamilyRecord,
  [id]: PropertyKey[],
): string | undefined {
  const below = scopesFrom(parent).find((scope) => {
    const members = definition.records.get(scope)?.members;
    return id === undefined ? members?.size : members?.has(id);
  });
  return (
    below &&
    'reset() found no scope, as the family is used under() another one. Call family.under(thatScope).reset().'
  );
}
