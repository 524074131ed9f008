import { waitOfUser } from '../ambient/hold.ts';
import { handle } from '../core/basics/handle.ts';
import { entryOf } from '../core/basics/maps.ts';
import { checkOptions } from '../core/basics/options.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { share } from '../core/basics/shared.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { disposeScope } from '../core/instances/disposal.ts';
import { publicScope, scopeRecordOf } from '../core/scopes/scope.ts';
import type { Scope, ScopeOptions } from '../core/types/types.ts';
import { checkLoad, load, throwIfAborted, type Work } from './load.ts';
import {
  checkId,
  createFamilyRecord,
  resetElsewhere,
  type Definition,
  type FamilyRecord,
} from './members.ts';
import { isServer, requireRequest } from './server.ts';
import type { AcquiredScope, ScopeFamily, ScopeFamilyOptions } from './types.ts';

const DEFAULT_TIMEOUT = 10_000;

const records = /* @__PURE__ */ share(
  'families',
  /* @__PURE__ */ new WeakMap<object, () => FamilyRecord>(),
);

/** The record of a family, or undefined for anything else. */
export const familyRecordOf = (family: object): FamilyRecord | undefined => records.get(family)?.();

/**
 * Makes a family of child scopes of `parent`, one per id. The holders of an id share its scope,
 * which is made from `optionsOf(id)` for the first and disposed after the last has let go.
 */
export function scopeFamily<Id extends PropertyKey = string>(
  parent: Scope,
  optionsOf: (id: Id) => ScopeOptions | undefined,
  options?: ScopeFamilyOptions,
): ScopeFamily<Id> {
  scopeRecordOf(parent, 'The first argument of scopeFamily()');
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
  return familyUnder(
    parent,
    { optionsOf, keepFor, timeout, records: new WeakMap() },
    new WeakMap(),
  );
}

function familyUnder(
  parent: Scope,
  definition: Definition,
  byParent: WeakMap<Scope, ScopeFamily<PropertyKey>>,
): ScopeFamily<PropertyKey> {
  // A test can put another record behind a container, and the family then has other scopes too.
  const record = (): FamilyRecord =>
    entryOf(definition.records, scopeRecordOf(parent, 'The parent'), (own) =>
      createFamilyRecord(own, definition),
    );

  function acquire(id: PropertyKey): AcquiredScope {
    const member = record().memberFor(id);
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
    if (onServer) requireRequest(record().parent);
    throwIfAborted(signal);
    const member = record().memberFor(id);
    // A server commits no page, and may abort a loader's signal as soon as the loader has
    // returned. There the scope ends with its request.
    return load(member, work, signal, () =>
      onServer
        ? member.awaitPage(Infinity)
        : member.awaitPage(definition.timeout ?? DEFAULT_TIMEOUT, signal),
    );
  }

  function reset(...given: [] | [PropertyKey]): Promise<void> {
    // An id that is undefined by mistake must not reset them all.
    if (given.length) checkId(given[0]);
    const chosen = (given.length ? given.slice(0, 1) : ids()).flatMap(
      (id) => record().members.get(id) ?? [],
    );
    if (!chosen.length) inDevelopment((dev) => dev.warnIf(resetElsewhere(record(), given)));
    // A Delete button's action holds the very scope that it resets, and must not wait for itself.
    const disposals = chosen.map((member) => waitOfUser(member.scope, member.reset()));
    return Promise.allSettled(disposals).then((outcomes) => {
      const errors = outcomes.flatMap((each) =>
        each.status === 'rejected' ? each.reason.errors : [],
      );
      if (errors.length) throw new AggregateError(errors, 'Disposal failed.');
    });
  }

  const ids = (): PropertyKey[] => [...record().members.keys()];

  function under(other: Scope): ScopeFamily<PropertyKey> {
    scopeRecordOf(other, 'The argument of under()');
    return byParent.get(other) ?? familyUnder(other, definition, byParent);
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
  records.set(family, record);
  return family;
}
