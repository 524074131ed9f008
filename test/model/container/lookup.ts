// The reference model's rules of lookup and ownership, worked out afresh on every call.
// An entry is a binding with the scope that lists it. A decorator's entry also has an `inner` one.

/** A scope and its ancestors, from the root down. */
export const lineOf = (scope) => (scope ? [...lineOf(scope.parent), scope] : []);

export const isWithin = (scope, outer) => lineOf(scope).includes(outer);

const deepest = (scopes) => scopes.reduce((a, b) => (isWithin(a, b) ? a : b));

export const baseOf = (entry) => (entry.inner ? baseOf(entry.inner) : entry);

/** Every binding of a key from the root down, each inside every decorator that the scope sees. */
export function entriesOf(scope, key) {
  const listed = lineOf(scope).flatMap((home) =>
    home.bindings.filter((binding) => binding.key === key).map((binding) => ({ binding, home })),
  );
  const decorators = listed.filter(
    ({ binding }, i) =>
      binding.type === 'decorator' && listed.findIndex((each) => each.binding === binding) === i,
  );
  return listed
    .filter(({ binding }) => binding.type !== 'decorator')
    .map((base) => decorators.reduce((inner, decorator) => ({ ...decorator, inner }), base));
}

export const find = (scope, key) => entriesOf(scope, key).at(-1);

/** The entries from this one to the one that builds the instance, through layers and aliases. */
function routeOf(entry, scope) {
  const route = [];
  const followed = new Set();
  for (let at = entry; at;) {
    route.push(at);
    const { type, target } = at.binding;
    if (type === 'alias' && followed.has(target)) break;
    if (type === 'alias') followed.add(target);
    at = type === 'alias' ? find(scope, target) : at.inner;
  }
  return route;
}

/** The entry that builds the instance. */
export const sourceOf = (entry, scope) => routeOf(entry, scope).at(-1);

/** The first entry that is no bare alias, if the aliases lead to one. */
export const behindAliases = (entry, scope) =>
  routeOf(entry, scope).find(({ binding }) => binding.type !== 'alias');

/** Whether the owner keeps one instance. A layer has the lifetime of what it wraps. */
export function isKept(entry, scope) {
  const { type } = (entry.inner ? sourceOf(entry, scope) : entry).binding;
  return type !== 'transient' && type !== 'alias';
}

/** The scope that owns what `scope` asks for, if any can. */
export function ownerOf(entry, scope) {
  if (!isKept(entry, scope)) return scope;
  const { binding, home, inner } = entry;
  if (inner) {
    // A layer lives with what it wraps, but never above a scope that had a say in what that is.
    const route = routeOf(entry, scope);
    const owner = ownerOf(route.at(-1), scope);
    const isAlias = baseOf(entry).binding.type === 'alias';
    return owner && deepest([owner, home, ...(isAlias ? route.map((each) => each.home) : [])]);
  }
  if (binding.type !== 'scoped') return home;
  if (!binding.in) return scope.parent && scope;
  return lineOf(scope).findLast(({ name }) => [binding.in].flat().includes(name));
}

/** Two entries of one identity share their instance in an owner. */
export function identityOf({ binding, inner }) {
  if (!inner) return `${binding.id}`;
  // Scopes that list one binding with `in` share its instance, and so its layers.
  const perListing = !inner.inner && !inner.binding.in;
  return `${binding.id}(${identityOf(inner)}${perListing ? `@${lineOf(inner.home).length}` : ''})`;
}
