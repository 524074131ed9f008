// A `scoped` service without `in` is new in every scope. Under a nested provider or in an action that
// is seldom meant: the edits go to a second instance, and nothing fails.
import { chainOf } from '../basics/ancestry.ts';
import { isRelationship, nameOf } from '../basics/kinds.ts';
import { share } from '../basics/shared.ts';
import { after } from '../basics/timer.ts';
import { find, ownerOf } from '../lookup/listings.ts';
import { keptBy } from '../storage/kept.ts';
import type {
  BindingRecord,
  Instance,
  KeyOrRelationship,
  Listing,
  RelationshipRecord,
  ScopeRecord,
} from '../types/model.ts';
import { describeScope, warnOnce } from './warn.ts';

/** The scopes of providers, families and actions. Other scopes are made by hand, to have their own. */
const watched = /* @__PURE__ */ share('watchedScopes', /* @__PURE__ */ new WeakSet<ScopeRecord>());

/** For each scope, a watched one below it that built a binding first. */
const builtBelow = /* @__PURE__ */ new WeakMap<ScopeRecord, WeakMap<BindingRecord, ScopeRecord>>();

const UNMOUNT_MS = 1000;

export const watchForSecondCopies = (scope: ScopeRecord): void => void watched.add(scope);

export function checkForSecondCopy({ binding, owner }: Instance): void {
  // An eager service is meant to be in every scope. A decorator's layer goes with what it wraps.
  const isLayer = (binding.deps[0] as RelationshipRecord | undefined)?.kind === 'wrapped';
  if (binding.lifetime !== 'scoped' || binding.in || binding.eager || isLayer) return;
  // React may render the inner component first, so the instance above can be the later one.
  const below = builtBelow.get(owner)?.get(binding);
  // One that is on screen may be about to be unmounted by the very render that asks now.
  if (below?.host?.live) after(UNMOUNT_MS, () => compare(binding, below, owner));
  else if (below) compare(binding, below, owner);
  if (!watched.has(owner)) return;
  for (const above of chainOf(owner).slice(1)) {
    if (keptBy(above, binding)) return compare(binding, owner, above);
    const first = builtBelow.get(above) ?? new WeakMap<BindingRecord, ScopeRecord>();
    if (first.get(binding)?.disposed ?? true) builtBelow.set(above, first.set(binding, owner));
  }
}

function compare(binding: BindingRecord, inner: ScopeRecord, outer: ScopeRecord): void {
  if (inner.disposed || outer.disposed) return;
  if (!givesAlike(binding.key, inner, outer, new Set())) return;
  const name = nameOf(binding.key);
  const fix =
    outer.name === undefined
      ? `name the outer scope, and bind ${name} with { in: 'that name' }`
      : `bind ${name} with { in: '${outer.name}' }`;
  const message = `A second ${name} was built from the same inputs as the one in ${describeScope(outer)} above it. Each provider and each action gets its own instance of a scoped service, so changes to one do not reach the other. To share one, ${fix}.`;
  warnOnce({ code: 'second-copy', message, binding });
}

/** Whether a key leads to the same bindings and values in both scopes. */
export function givesAlike(
  key: KeyOrRelationship,
  inner: ScopeRecord,
  outer: ScopeRecord,
  seen: Set<BindingRecord>,
): boolean {
  const allAlike = (keys: readonly KeyOrRelationship[]): boolean =>
    keys.every((each) => givesAlike(each, inner, outer, seen));
  const builtAlike = (listing: Listing): boolean => {
    const { binding } = listing;
    if (seen.has(binding) || ownerOf(listing, inner) === ownerOf(listing, outer)) return true;
    seen.add(binding);
    if (binding.in || binding.silence?.includes('second-copy')) return false;
    return allAlike([...binding.deps, ...(binding.injected ?? [])]);
  };
  if (!isRelationship(key)) {
    const listing = find(inner, key);
    return listing === find(outer, key) && (!listing || builtAlike(listing));
  }
  if (key.kind === 'wrapped') return builtAlike((key as { inner?: Listing }).inner!);
  // A service that asks for its parent's is one of a tree, and meant to be there at each level.
  return key.kind === 'current' || (key.kind !== 'fromParent' && allAlike(key.targets));
}
