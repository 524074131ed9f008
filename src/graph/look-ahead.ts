import { isRelation } from '../core/bindings.ts';
import type { Need, Registration } from '../core/model.ts';
import { find, ownerOf } from '../core/registry.ts';
import type { ScopeNode } from '../core/scope.ts';
import { nextStep, notOwnable, trail } from '../core/trail.ts';
import { registrationsOf } from './all.ts';
import type { Wrapped } from './layer.ts';

/**
 * Throws now if resolving `need` later would make its holder keep a shorter-lived service. Builds
 * nothing, and leaves every other fault to the day it is resolved.
 */
export function checkCaptive(scope: ScopeNode, need: Need): void {
  lookAhead(scope, need, (registration) => {
    const error = !ownerOf(registration, scope) && notOwnable(registration, scope);
    if (error && error.code === 'captive') throw error;
  });
}

/**
 * Calls `visit` for each singleton or scoped binding that `need` leads to, directly or through
 * transients. The transients on the way are on the trail meanwhile.
 */
export function lookAhead(
  scope: ScopeNode,
  need: Need,
  visit: (registration: Registration) => void,
  seen = new Set<Registration>(),
): void {
  let registrations: (Registration | undefined)[] = [];
  if (!isRelation(need)) {
    registrations = [find(scope, need)];
  } else if (need.kind === 'all') {
    registrations = registrationsOf(scope, need.key!);
  } else if (need.kind === 'wrapped') {
    registrations = [(need as Wrapped).inner];
  } else if (need.kind !== 'owned' && need.kind !== 'current') {
    for (const target of need.targets) lookAhead(scope, target, visit, seen);
  }
  for (const registration of registrations) {
    if (!registration || seen.has(registration)) continue;
    seen.add(registration);
    if (registration.binding.lifetime !== 'transient') {
      visit(registration);
    } else if (!isRunning(registration, scope)) {
      const asker = trail.top;
      trail.top = nextStep(registration.binding, scope, scope);
      try {
        for (const inner of registration.binding.deps) lookAhead(scope, inner, visit, seen);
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
