// Follows each build from its beginning to its outcome.
import { entryOf } from '../../core/basics/maps.ts';
import { state } from '../../core/basics/shared.ts';
import type { Instance, ScopeRecord } from '../../core/types/model.ts';
import { addToBurst, noteEndOfBuild } from './bursts.ts';
import { forgetFailed, noteBuildFailure } from './failures.ts';
import type { BuildTrace } from './model.ts';
import { enter, handBack, returnedNoPromise } from './steps.ts';
import { buildOf, changed, logBuild } from './traces.ts';

const loadingTransients = /* @__PURE__ */ new WeakMap<ScopeRecord, Set<WeakRef<Instance>>>();

/** No scope keeps a transient that is still loading, so the tree learns of it here. */
export const transientsLoadingIn = (scope: ScopeRecord): Instance[] =>
  [...(loadingTransients.get(scope) ?? [])].flatMap((ref) => ref.deref() ?? []);

export function onBegin(instance: Instance): void {
  const build = buildOf(instance);
  build.beganAt = build.stepAt = performance.now();
  addToBurst(build, build.beganAt);
  forgetFailed(instance);
}

function end(instance: Instance, outcome: BuildTrace['state']): BuildTrace {
  const build = buildOf(instance);
  enter(build, build.step);
  build.endedAt = build.stepAt!;
  build.state = outcome;
  // One that had to wait has handed back already.
  if (!instance.pending) handBack(build);
  noteEndOfBuild(build, build.endedAt);
  return build;
}

export function onWait(instance: Instance): void {
  const { owner, binding, pending } = instance;
  const build = buildOf(instance);
  handBack(build);
  pending!.catch((error: unknown) => {
    onFail(instance, error);
    changed(build.scope);
  });
  if (binding.lifetime !== 'transient') return;
  const ref = new WeakRef(instance);
  const refs = entryOf(loadingTransients, owner, () => new Set()).add(ref);
  const forget = (): void => void refs.delete(ref);
  pending!.then(forget, forget);
}

export function onBuilt(instance: Instance, earlier = false): void {
  // Only a promise completes a build that is no longer the running one.
  if (state.running.build === instance) returnedNoPromise(buildOf(instance));
  const build = end(instance, 'built');
  if (build.beganAt === undefined) build.scope.journal.untimed++;
  logBuild('built', build, earlier);
}

export function onFail(instance: Instance, error: unknown): void {
  // A load that its owner's disposal cuts short has done nothing wrong.
  if (!instance.owner.disposed) {
    end(instance, 'failed');
    noteBuildFailure(instance, error);
  } else if (buildOf(instance).state === 'building') {
    end(instance, 'cancelled');
  }
}
