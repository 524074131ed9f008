import { describeKey, isRelationship, isSameKey, keyOf } from '../core/basics/kinds.ts';
import { fault } from '../core/basics/scope-error.ts';
import { state } from '../core/basics/shared.ts';
import { pathTo } from '../core/instances/builds.ts';
import { ask } from '../core/instances/get.ts';
import type { Resolved } from '../core/types/keys.ts';
import type { KeyOrRelationship, Result } from '../core/types/model.ts';
import type { Dependency } from '../core/types/types.ts';
import { asKeyOrRelationship } from './relationship.ts';

/**
 * Gives a dependency to the service that is being built. Call it in a field initialiser, in a
 * constructor, or in a factory before its first `await`. It takes every entry that `deps` takes.
 */
export function inject<D extends Dependency>(dependency: D): Resolved<D> {
  const key = asKeyOrRelationship(dependency, 'inject');
  const { build } = state.running;
  if (!build) {
    throw fault(
      'no-scope',
      `inject(${describeKey(key)}) was called while no service was being built`,
      'Call it in a field initialiser, a constructor or a factory before its first await, and let a scope build the service. In a component, call useService().',
    );
  }
  const injected = (build.binding.injected ??= []);
  if (!injected.some((known) => isSameKey(known, key))) injected.push(outlineOf(key));
  const { value, pending } = ask(build.owner, key);
  if (pending) {
    const { name } = keyOf(key);
    throw fault(
      'async',
      `${name} has not loaded, and inject() cannot wait`,
      `List ${name} in the \`deps\` of ${build.binding.key.name}, which are awaited, or inject promised(${name}).`,
      pathTo(keyOf(key)),
    );
  }
  return value as Resolved<D>;
}

/** A binding outlives its instances, so it must not keep a closure such as that of `lazy(() => Key)`. */
const outlineOf = (key: KeyOrRelationship): KeyOrRelationship =>
  isRelationship(key)
    ? { ...key, targets: key.targets.map(outlineOf), resolveIn: onlyForTools }
    : key;

const onlyForTools = (): Result => ({ value: undefined });
