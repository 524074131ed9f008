import { ignore } from '../core/disposal.ts';
import { disposed } from '../core/errors.ts';
import type { AnyKey, Resolved } from '../core/keys.ts';
import type { Registration, Result } from '../core/model.ts';
import { find } from '../core/registry.ts';
import { obtain } from '../core/resolve.ts';
import type { ScopeNode } from '../core/scope.ts';
import { pathTo } from '../core/trail.ts';
import { asKey, relation, type Lookup } from './relation.ts';

/** Every binding of a key that a scope sees, from the root down. */
export function registrationsOf(scope: ScopeNode, key: AnyKey): Registration[] {
  const found = [];
  for (let at = find(scope, key); at; at = at.previous) found.push(at);
  return found.reverse();
}

// Keyed by the nearest registration, which goes when its scope ends, and then by the asking
// scope's buckets, which go when that one does: neither keeps a disposed instance alive.
const stableLists = /* @__PURE__ */ new WeakMap<object, WeakMap<object, Result>>();

function stable(scope: ScopeNode, key: AnyKey, fresh: Result): Result {
  const binder = find(scope, key) ?? key;
  const asker = (scope.buckets ??= []);
  const lists = stableLists.get(binder) ?? new WeakMap<object, Result>();
  stableLists.set(binder, lists);
  if (!lists.has(asker)) lists.set(asker, fresh);
  return lists.get(asker)!;
}

/** Gives an instance for every binding of a key, from the root down and in the order listed. */
export function all<K extends AnyKey>(key: K): Lookup<Resolved<K>[]> {
  return relation({
    kind: 'all',
    key,
    targets: [asKey(key, 'all')],
    relate(scope, onTransient) {
      const parts = registrationsOf(scope, key).map((each) => {
        const part = obtain(each, scope, onTransient);
        // Its factory may have ended the scope, and with it the other parts.
        if (scope.disposed) throw disposed(scope, pathTo(key));
        return part;
      });
      const values = (): unknown[] => parts.map((part) => part.value);
      const waits = parts.flatMap((part) => part.pending ?? []);
      const list: Result = { value: values() };
      if (!waits.length) return onTransient ? stable(scope, key, list) : list;
      list.pending = Promise.all(waits).then(() => {
        list.value = values();
        list.pending = undefined;
      });
      list.pending.catch(ignore);
      return list;
    },
  });
}
