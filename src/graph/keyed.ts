import { fault, invalid } from '../core/errors.ts';
import type { Resolved } from '../core/keys.ts';
import { isObject } from '../core/ownership.ts';
import type { Dependency } from '../core/types.ts';
import { checkCaptive } from './look-ahead.ts';
import { asNeed, relation, type Relationship } from './relation.ts';

/** Gives a function from a name to its service, which builds only the one that is asked for. */
export function keyed<const Table extends Readonly<Record<string, Dependency>>>(
  table: Table,
): Relationship<<Name extends keyof Table & string>(name: Name) => Resolved<Table[Name]>> {
  if (!isObject(table)) throw invalid('keyed() takes an object with a key under each name');
  const byName = new Map(Object.entries(table));
  const targets = [...byName.values()].map((need) => asNeed(need, 'keyed'));
  return relation({
    kind: 'keyed',
    targets,
    relate(scope) {
      for (const target of targets) checkCaptive(scope, target);
      const pick = (name: string): unknown => {
        const need = byName.get(name);
        if (need) return scope.get(need);
        const known = [...byName.keys()].map((each) => `"${each}"`).join(', ') || 'none';
        throw fault('missing', `No service is named "${name}"`, ` Known names: ${known}.`, [name]);
      };
      return { value: pick };
    },
  });
}
