import { disposed } from '../core/errors.ts';
import { pathTo } from '../core/instances/builds.ts';
import { discard } from '../core/instances/discard.ts';
import { instanceOf } from '../core/instances/resolve.ts';
import { listingsOf } from '../core/lookup/all-listings.ts';
import { find } from '../core/lookup/listings.ts';
import { whileInstancesLast } from '../core/storage/kept.ts';
import type { AnyKey, Resolved } from '../core/types/keys.ts';
import type { Result, ScopeRecord } from '../core/types/model.ts';
import { listOf } from './list.ts';
import { asKey, relationship, type Lookup } from './relationship.ts';

// `useService` needs the same array on every render. The array is kept only while both the nearest
// listing and the asking scope's instances are, so that it never keeps a disposed instance alive.
const firstLists = /* @__PURE__ */ new WeakMap<object, WeakMap<object, Result>>();

function firstList(scope: ScopeRecord, key: AnyKey, fresh: Result): Result {
  const nearest = find(scope, key) ?? key;
  const instances = whileInstancesLast(scope);
  const lists = firstLists.get(nearest) ?? new WeakMap<object, Result>();
  firstLists.set(nearest, lists);
  if (!lists.has(instances)) lists.set(instances, fresh);
  return lists.get(instances)!;
}

/** Gives an instance for every binding of a key, from the root down and in the order listed. */
export function all<K extends AnyKey>(key: K): Lookup<Resolved<K>[]> {
  return relationship({
    kind: 'all',
    key,
    targets: [asKey(key, 'all')],
    resolveIn(scope, onTransient) {
      const inputs: Result[] = [];
      try {
        for (const listing of listingsOf(scope, key)) {
          inputs.push(instanceOf(listing, scope, onTransient));
          // Its factory may have ended the scope, and with it the other instances.
          if (scope.disposed) throw disposed(scope, pathTo(key));
        }
      } catch (error) {
        // If one of them fails, nobody gets the others.
        discard(inputs, scope);
        throw error;
      }
      const list = listOf(inputs);
      list.pending?.catch(() => discard([list], scope));
      return onTransient && !list.pending ? firstList(scope, key, list) : list;
    },
  });
}
