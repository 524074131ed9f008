import { isRelation } from '../core/bindings.ts';
import type { Need, Registration } from '../core/model.ts';
import { find, ownerOf } from '../core/registry.ts';
import type { ScopeNode } from '../core/scope.ts';
import { nextStep, notOwnable, trail } from '../core/trail.ts';
import { registrationsOf } from './all.ts';

/**
 * Throws now if resolving `need` later would make its holder keep a shorter-lived service. Builds
 * nothing, and leaves every other fault to the day it is resolved.
 */
export function checkCaptive(scope: ScopeNode, need: Need, seen = new Set<Registration>()): void {
  let registrations: (Registration | undefined)[] = [];
  if (!isRelation(need)) {
    registrations = [find(scope, need)];
  } else if (need.kind === 'all') {
    registrations = registrationsOf(scope, need.key!);
  } else if (need.kind !== 'owned' && need.kind !== 'current') {
    for (const target of need.targets) checkCaptive(scope, target, seen);
  }
  for (const registration of registrations) {
    if (!registration || seen.has(registration)) continue;
    seen.add(registration);
    if (!ownerOf(registration, scope)) {
      const error = notOwnable(registration, scope);
      if (error.code === 'captive') throw error;
    } else if (registration.binding.lifetime === 'transient' && !isRunning(registration, scope)) {
      const asker = trail.top;
      trail.top = nextStep(registration.binding, scope, scope);
      try {
        for (const inner of registration.binding.deps) checkCaptive(scope, inner, seen);
      } finally {
        trail.top = asker;
      }
    }
  }
}

function isRunning({ binding }: Registration, scope: ScopeNode): boolean {
  let step = trail.top;
  while (step && !(step.binding === binding && step.owner === scope)) step = step.asker;
  return !!step;
}
