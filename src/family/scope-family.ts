import { waitOfUser } from '../ambient/hold.ts';
import { handle } from '../core/basics/handle.ts';
import { checkOptions } from '../core/basics/options.ts';
import { fault, invalid } from '../core/basics/scope-error.ts';
import { share } from '../core/basics/shared.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { disposed } from '../core/errors.ts';
import { disposeScope } from '../core/instances/disposal.ts';
import { createChild, openScope } from '../core/scopes/create-scope.ts';
import { publicScope, scopeRecordOf } from '../core/scopes/scope.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Scope, ScopeOptions } from '../core/types/types.ts';
import { checkLoad, load, throwIfAborted, type Work } from './load.ts';
import { Member } from './member.ts';
import { isServer, requireRequest } from './server.ts';
import type { AcquiredScope, ScopeFamily, ScopeFamilyOptions } from './types.ts';

const DEFAULT_TIMEOUT = 10_000;

/** What a family has in common with those that `under` makes of it. */
interface Definition {
  readonly optionsOf: (id: never) => ScopeOptions | undefined;
  readonly keepFor: number;
  readonly timeout: number | undefined;
  readonly byParent: WeakMap<ScopeRecord, ScopeFamily<PropertyKey>>;
}

/** A family from the inside, as a provider needs it. */
export interface FamilyRecord {
  readonly parent: ScopeRecord;
  readonly timeout: number | undefined;
  /** The member of an id, which is made if there is none. The caller has to hold it. */
  readonly memberFor: (id: PropertyKey) => Member;
}

const records = /* @__PURE__ */ share(
  'families',
  /* @__PURE__ */ new WeakMap<object, FamilyRecord>(),
);

/** The record of a family, or undefined for anything else. */
export const familyRecordOf = (family: object): FamilyRecord | undefined => records.get(family);

/**
 * Makes a family of child scopes of `parent`, one per id. The holders of an id share its scope,
 * which is made from `optionsOf(id)` for the first and disposed after the last has let go.
 */
export function scopeFamily<Id extends PropertyKey = string>(
  parent: Scope,
  optionsOf: (id: Id) => ScopeOptions | undefined,
  options?: ScopeFamilyOptions,
): ScopeFamily<Id> {
  const record = scopeRecordOf(parent, 'The first argument of scopeFamily()');
  if (typeof optionsOf !== 'function') {
    throw invalid('The second argument of scopeFamily() is not a function');
  }
  checkOptions(options, ['keepFor', 'timeout'], 'scopeFamily()');
  const { keepFor = 0, timeout } = options ?? {};
  if (!(typeof keepFor === 'number' && keepFor >= 0)) {
    throw invalid('`keepFor` is not a number of 0 or more');
  }
  if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
    throw invalid('`timeout` is not a number above 0');
  }
  return familyUnder(record, { optionsOf, keepFor, timeout, byParent: new WeakMap() });
}

/** An absent id would give unrelated holders one scope, and an object would give each its own. */
export function checkId(id: unknown): void {
  if (typeof id === 'string' || typeof id === 'symbol') return;
  if (typeof id === 'number' && !Number.isNaN(id)) return;
  const found = id && id !== true ? `of type ${typeof id}` : String(id);
  throw invalid(`The id is ${found}, not a string, a number or a symbol`);
}

function familyUnder(parent: ScopeRecord, definition: Definition): ScopeFamily<PropertyKey> {
  const { optionsOf, keepFor, timeout, byParent } = definition;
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

  function acquire(id: PropertyKey): AcquiredScope {
    const member = memberFor(id);
    const letGo = member.hold();
    member.goLive();
    const dispose = (): Promise<void> => {
      let outcome = Promise.resolve();
      letGo((scope) => (outcome = disposeScope(scope, true)));
      return outcome;
    };
    const disposers = { sync: () => letGo(), async: dispose };
    return handle({ scope: publicScope(member.scope), dispose }, disposers);
  }

  async function loadFor(id: PropertyKey, work: Work, signal?: AbortSignal): Promise<unknown> {
    checkLoad(work, signal);
    const onServer = isServer();
    if (onServer) requireRequest(parent);
    throwIfAborted(signal);
    const member = memberFor(id);
    // A server commits no page, and may abort a loader's signal as soon as the loader has
    // returned. There the scope ends with its request.
    return load(member, work, signal, () =>
      onServer ? member.awaitPage(Infinity) : member.awaitPage(timeout ?? DEFAULT_TIMEOUT, signal),
    );
  }

  function reset(...given: [] | [PropertyKey]): Promise<void> {
    // An id that is undefined by mistake must not reset them all.
    if (given.length) checkId(given[0]);
    const chosen = (given.length ? given.slice(0, 1) : ids()).flatMap(
      (id) => members.get(id) ?? [],
    );
    // A Delete button's action holds the very scope that it resets, and must not wait for itself.
    const disposals = chosen.map((member) => waitOfUser(member.scope, member.reset()));
    return Promise.allSettled(disposals).then((outcomes) => {
      const errors = outcomes.flatMap((each) =>
        each.status === 'rejected' ? each.reason.errors : [],
      );
      if (errors.length) throw new AggregateError(errors, 'Disposal failed.');
    });
  }

  const ids = (): PropertyKey[] => [...members.keys()];

  function under(other: Scope): ScopeFamily<PropertyKey> {
    const record = scopeRecordOf(other, 'The argument of under()');
    return byParent.get(record) ?? familyUnder(record, definition);
  }

  const methods = {
    acquire,
    load: loadFor as ScopeFamily<PropertyKey>['load'],
    reset,
    ids: ids as ScopeFamily<PropertyKey>['ids'],
    under,
  };
  const family = handle<ScopeFamily<PropertyKey>>(methods, {});
  byParent.set(parent, family);
  records.set(family, { parent, timeout, memberFor });
  return family;
}
