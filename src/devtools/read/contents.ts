// What a scope holds, read from the inside.
import { find } from '../../core/lookup/listings.ts';
import { instancesOf } from '../../core/storage/kept.ts';
import { listedBy } from '../../core/storage/tables.ts';
import type { BindingRecord, Instance, ScopeRecord } from '../../core/types/model.ts';
import { innermost, wrappedBy } from '../../graph/layer.ts';
import { isInternalBinding } from '../internals.ts';
import { keyName, labelOf, lifetimeOf } from '../labels.ts';
import type { ServiceView } from '../model.ts';
import { transientsLoadingIn } from '../record/builds.ts';
import { failedIn } from '../record/failures.ts';
import { awaitsStart, originalOf } from './states.ts';

/** By name, and layers from the inside out: the order of building differs from run to run. */
export function contentsOf(scope: ScopeRecord): Map<BindingRecord, Instance[]> {
  const contents = new Map<BindingRecord, Instance[]>();
  for (const binding of failedIn(scope)) contents.set(binding, []);
  for (const { binding } of listedBy(scope)) {
    if (lifetimeOf(binding) === 'value' || overrides(scope, binding)) contents.set(binding, []);
  }
  for (const instance of new Set([...instancesOf(scope), ...transientsLoadingIn(scope)])) {
    if (!contents.has(instance.binding)) contents.set(instance.binding, []);
    contents.get(instance.binding)!.push(instance);
  }
  const shown = [...contents].filter(([binding]) => !isInternalBinding(binding));
  return new Map(shown.sort(([a], [b]) => compare(a, b)));
}

const collator = /* @__PURE__ */ new Intl.Collator('en', { numeric: true });

const compare = (a: BindingRecord, b: BindingRecord): number =>
  collator.compare(keyName(a.key), keyName(b.key)) ||
  layersOf(a) - layersOf(b) ||
  collator.compare(lifetimeOf(a), lifetimeOf(b));

function layersOf(binding: BindingRecord): number {
  const inner = wrappedBy(binding)?.inner;
  return inner ? layersOf(inner.binding) + 1 : 0;
}

/** Whether the scope lists this binding in place of one that a scope above it has. */
function overrides(scope: ScopeRecord, binding: BindingRecord): boolean {
  const winner = find(scope, binding.key);
  if (winner?.home !== scope || innermost(winner).binding !== binding) return false;
  // A layer that scopes share does not tell which of them lists what it wraps, but the scope does.
  const isOwn = listedBy(scope).some((each) => each.binding === binding);
  const above = scope.parent && find(scope.parent, binding.key);
  return isOwn && !!above && innermost(above).binding !== binding;
}

export function describe(
  scope: ScopeRecord,
  binding: BindingRecord,
  instances: Instance[],
  failed: boolean,
): Omit<ServiceView, 'id' | 'subject'> {
  const lifetime = lifetimeOf(binding);
  const notes = [
    overrides(scope, binding) && 'override',
    instances.length > 1 && `×${instances.length}`,
    instances.some((instance) => instance.pending) && 'building',
    instances.some(awaitsStart) && 'not started',
    instances.length > 0 && !!originalOf(binding, scope) && 'second copy',
    failed ? 'failed' : !instances.length && lifetime === 'singleton' && 'not built',
  ];
  return {
    name: labelOf(binding),
    detail: scope.parent && lifetime === 'singleton' ? 'local singleton' : lifetime,
    notes: notes.filter((note) => note !== false),
  };
}
