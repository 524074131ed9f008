import { keyOf } from '../core/basics/kinds.ts';
import type { Resolved } from '../core/types/keys.ts';
import type { KeyOrRelationship } from '../core/types/model.ts';
import type { Dependency } from '../core/types/types.ts';
import { checkCaptive } from './look-ahead.ts';
import { reacher, valueOf } from './reach.ts';
import { asKeyOrRelationship, relationship, type Relationship } from './relationship.ts';

/**
 * Gives a function that resolves the key from the service's owner each time it is called. Nothing
 * is built before that, so it also breaks a deliberate cycle. Pass `() => Key` for a key that is not
 * defined yet, as in two files that import each other.
 */
export function lazy<D extends Dependency>(
  keyOrGetter: D | (() => D),
): Relationship<() => Resolved<D>> {
  let known = isGetter(keyOrGetter) ? undefined : asKeyOrRelationship(keyOrGetter, 'lazy');
  const target = (): KeyOrRelationship =>
    (known ??= asKeyOrRelationship((keyOrGetter as () => unknown)(), 'lazy'));
  return relationship({
    kind: 'lazy',
    get key() {
      return keyOf(target());
    },
    get targets() {
      return [target()];
    },
    resolveIn(scope) {
      const key = target();
      checkCaptive(scope, key);
      const reach = reacher(scope);
      return { value: () => valueOf(reach(key), key), tiedTo: scope };
    },
  });
}

/**
 * An arrow function has no prototype. One that was compiled to ES5 has, but unlike a class that was
 * compiled to ES5 it has no name.
 */
const isGetter = (candidate: unknown): boolean =>
  typeof candidate === 'function' &&
  (!candidate.prototype || (!candidate.name && !/^class\b/.test(String(candidate))));
