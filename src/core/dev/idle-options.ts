// Finds options that have no effect, although whoever wrote them expects one.
import { isRelationship, nameOf } from '../basics/kinds.ts';
import { ignore } from '../basics/report.ts';
import { behindAliases, find, ownerOf } from '../lookup/listings.ts';
import { bindingRecordOf } from '../lookup/public-binding.ts';
import type {
  BindingRecord,
  Instance,
  KeyOrRelationship,
  Listing,
  ScopeRecord,
} from '../types/model.ts';
import { checkForSecondCopy } from './second-copies.ts';
import { warnOnce, type Doubt } from './warn.ts';

const CARRIED_OPTIONS = ['deps', 'init', 'start', 'dispose'] as const;

const has = (binding: BindingRecord, option: (typeof CARRIED_OPTIONS)[number]): boolean =>
  option === 'deps' ? binding.deps.length > 0 : binding[option] !== undefined;

/** The binding that a class carries for constructing itself, if it has one. */
function carriedBy(type: BindingRecord['class']): BindingRecord | undefined {
  try {
    const carried = bindingRecordOf((type as { binding?: unknown } | undefined)?.binding);
    return carried?.class === type ? carried : undefined;
  } catch {
    // A `binding` that is a getter may name keys that are not defined yet.
    return undefined;
  }
}

/** A listed binding takes the place of the carried one as a whole, and inherits none of its options. */
export function droppedOptions(binding: BindingRecord): Doubt | undefined {
  const carried = binding.factory ? undefined : carriedBy(binding.class);
  const dropped = CARRIED_OPTIONS.filter(
    (each) => carried && has(carried, each) && !has(binding, each),
  );
  if (!dropped.length) return undefined;
  const [name, options] = [nameOf(binding.class!), dropped.map((each) => `\`${each}\``)];
  const fix =
    binding.key === binding.class
      ? `List ${name}.binding instead`
      : `Use alias(${nameOf(binding.key)}, ${name}) instead`;
  const message = `${name} carries a binding with ${options.join(' and ')}, but ${binding.lifetime}(${nameOf(binding.key)}) builds it without. ${fix}, or repeat the option.`;
  return { code: 'dropped-options', message, binding };
}

/** A container cannot know of a carried binding before something asks for its key. */
export function unlistedEager({ binding, carried }: Listing): Doubt | undefined {
  if (!carried || !binding.eager) return undefined;
  const name = nameOf(binding.key);
  const message = `${name} carries a binding with \`eager\`, which has no effect unless a scope lists it. Write createContainer([${name}.binding]).`;
  return { code: 'unlisted-eager', message, binding };
}

/** `scope` is the private scope that `caller` has made to build `key` in. */
export function sharedOwned(
  scope: ScopeRecord,
  key: KeyOrRelationship,
  caller = 'owned',
): Doubt | undefined {
  if (isRelationship(key)) {
    const passesOn = key.kind === 'promised' || key.kind === 'optional';
    return passesOn ? sharedOwned(scope, key.targets[0]!, caller) : undefined;
  }
  const listing = behindAliases(scope, find(scope, key));
  const owner = listing && ownerOf(listing, scope);
  if (!owner || owner === scope) return undefined;
  const { binding } = listing;
  const why = binding.in ? `is bound in ${binding.in.join(' or ')}` : 'is a singleton';
  const message = `${caller}(${nameOf(key)}) gives a shared instance and does not dispose it, because ${nameOf(binding.key)} ${why}. For a private one, make it transient, or scoped with no \`in\`.`;
  return { code: 'shared-owned', message, binding };
}

export const warnOfDroppedOptions = (binding: BindingRecord): void =>
  warnOnce(droppedOptions(binding));

export const warnIfShared = (...args: Parameters<typeof sharedOwned>): void =>
  warnOnce(sharedOwned(...args));

/** Runs once a build has begun without an error. It may still be loading. */
export function checkBuilt(listing: Listing, instance: Instance): void {
  warnOnce(unlistedEager(listing));
  if (instance.pending) instance.pending.then(() => checkForSecondCopy(instance), ignore);
  else checkForSecondCopy(instance);
}
