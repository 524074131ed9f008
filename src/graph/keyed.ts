import { isObject } from '../core/basics/kinds.ts';
import { fault, invalid } from '../core/basics/scope-error.ts';
import type { Resolved } from '../core/types/keys.ts';
import type { Dependency } from '../core/types/types.ts';
import { checkCaptive } from './look-ahead.ts';
import { reacher, valueOf } from './reach.ts';
import { asKeyOrRelationship, relationship, type Relationship } from './relationship.ts';

/** Gives a function from a name to its service, which builds only the one that is asked for. */
export function keyed<const Table extends Readonly<Record<string, Dependency>>>(
  table: Table,
): Relationship<<Name extends keyof Table & string>(name: Name) => Resolved<Table[Name]>> {
  if (!isObject(table)) throw invalid('keyed() takes an object with a key under each name');
  const byName = new Map(
    Object.entries(table).map(([name, key]) => [name, asKeyOrRelationship(key, 'keyed')]),
  );
  const targets = [...byName.values()];
  return relationship({
    kind: 'keyed',
    targets,
    names: [...byName.keys()],
    resolveIn(scope) {
      for (const target of targets) checkCaptive(scope, target);
      const reach = reacher(scope);
      const pick = (name: string): unknown => {
        const key = byName.get(name);
        if (key) return valueOf(reach(key), key);
        const known = [...byName.keys()].map((each) => `"${each}"`).join(', ') || 'none';
        throw fault('missing', `No service is named "${name}"`, `Known names: ${known}.`, [name]);
      };
      return { value: pick, tiedTo: scope };
    },
  });
}
