import { describeKey, isRelationship, isSameKey, nameOf } from '../core/basics/kinds.ts';
import { fault } from '../core/basics/scope-error.ts';
import { state } from '../core/basics/shared.ts';
import { pathOfWaits, waitsOf } from '../core/basics/waits.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { cycle } from '../core/errors.ts';
import { disposeAndReport } from '../core/instances/disposal.ts';
import { ask } from '../core/instances/get.ts';
import type { Resolved } from '../core/types/keys.ts';
import type { Injection, Instance, KeyOrRelationship, Result } from '../core/types/model.ts';
import type { Dependency } from '../core/types/types.ts';
import { asKeyOrRelationship } from './relationship.ts';

/**
 * Gives a dependency to the service that is being built. Call it in a field initialiser, in a
 * constructor, or in a factory before its first `await`. It takes every entry that `deps` takes.
 * If the dependency has not loaded, the constructor or factory runs again once it has.
 */
export function inject<D extends Dependency>(dependency: D): Resolved<D> {
  const key = asKeyOrRelationship(dependency, 'inject');
  const { build } = state.running;
  if (!build) {
    throw fault(
      'no-scope',
      `inject(${describeKey(key)}) was called while no service was being built`,
      inDevelopment((dev) => dev.adviseInject(key)),
    );
  }
  // The constructor has caught the wait and goes on. Nothing more is built for a run that is given up.
  if (build.waitsFor) throw waiting(key);
  const injection = replayed(build, key) ?? injectAnew(build, key);
  const { result } = injection;
  if (!result) throw injection.error;
  if (result.pending) waitFor(build, injection, result);
  return result.value as Resolved<D>;
}

/** What an earlier run of the same constructor got. A transient is therefore built only once. */
function replayed({ replay }: Instance, key: KeyOrRelationship): Injection | undefined {
  const i = replay?.findIndex((earlier) => isSameKey(earlier.key, key)) ?? -1;
  return i < 0 ? undefined : replay!.splice(i, 1)[0];
}

function injectAnew(build: Instance, key: KeyOrRelationship): Injection {
  const injected = (build.binding.injected ??= []);
  if (!injected.includes(key) && !injected.some((known) => isSameKey(known, key))) {
    injected.push(outlineOf(key));
  }
  const injection: Injection = { key, result: undefined, error: undefined };
  (build.injections ??= []).push(injection);
  try {
    injection.result = ask(build.owner, key);
  } catch (error) {
    injection.error = error;
  }
  return injection;
}

/** Gives up the running constructor. construct.ts runs it again when `load` has ended. */
function waitFor(build: Instance, injection: Injection, load: Result): never {
  const fail = (error: unknown): void => {
    injection.result = undefined;
    injection.error = error;
  };
  markAsAwaited(load);
  // Builds that were entered from different ends are in no one chain, so their waits are followed.
  const circle = build.wasAwaited && pathOfWaits(load, build);
  if (circle) {
    const names = [build, ...circle].map(({ binding }) => binding.key);
    const path = names.filter((each, i) => each !== names[i - 1] || i === names.length - 1);
    fail(cycle(build.binding.key, path.map(nameOf)));
    throw injection.error;
  }
  load.pending!.catch(fail);
  build.waitsFor = load;
  build.replay = [...build.injections!];
  build.undoRun = undoRun;
  throw waiting(injection.key);
}

/** Marks all that a load waits for, each result once. A build without the mark closes no cycle. */
function markAsAwaited(load: Result): void {
  const found = [load];
  for (const each of found) {
    if (each.wasAwaited) continue;
    each.wasAwaited = true;
    for (const next of waitsOf(each)) found.push(next);
  }
}

/** Ends the private scopes that the run has opened with `owned`, as the next run opens its own. */
function undoRun({ otherInputs, isInitialising }: Instance): void {
  for (const { opened } of [...(otherInputs ?? [])].reverse()) {
    // Those of the constructor stay when only `init` runs again.
    if (!opened || opened.isForInit !== isInitialising) continue;
    if (!opened.scope.disposal) disposeAndReport(opened.scope);
  }
}

/** Only a `catch` in the constructor ever sees this. */
const waiting = (key: KeyOrRelationship): Error =>
  fault(
    'async',
    `inject(${describeKey(key)}) has to wait for a load`,
    'This run of the constructor or factory is thrown away, and it runs again after the load.',
  );

/** A binding outlives its instances, so it must not keep a closure such as that of `lazy(() => Key)`. */
const outlineOf = (key: KeyOrRelationship): KeyOrRelationship =>
  isRelationship(key)
    ? { ...key, targets: key.targets.map(outlineOf), resolveIn: onlyForTools }
    : key;

const onlyForTools = (): Result => ({ value: undefined });
