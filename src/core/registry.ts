// The bindings that a scope lists, in a hash table of their own. It beats a Map because a token
// carries its hash, and because it is made at its final size.
import { hashOf, type AnyKey } from './keys.ts';
import type { Recipe, Registration } from './model.ts';
import type { ScopeNode } from './scope.ts';

/** Chains of registrations, newest first. Its length is a power of two. */
export type Registry = (Registration | undefined)[];

// oxlint-disable-next-line unicorn/no-new-array
export const createRegistry = (count: number): Registry => new Array(1 << (32 - Math.clz32(count)));

export function findIn(registry: Registry, key: unknown, hash: number): Registration | undefined {
  let found = registry[hash & (registry.length - 1)];
  while (found !== undefined && found.key !== key) found = found.next;
  return found;
}

/** The nearest binding of a key. */
export function find(
  scope: ScopeNode | undefined,
  key: unknown,
  hash = hashOf(key),
): Registration | undefined {
  for (; scope !== undefined; scope = scope.parent) {
    const found = scope.registry === undefined ? undefined : findIn(scope.registry, key, hash);
    if (found !== undefined) return found;
  }
  return undefined;
}

let registered = 0;

export function register(
  home: ScopeNode,
  binding: Recipe,
  previous: Registration | undefined,
): Registration {
  const { key, hash } = binding;
  const registry = home.registry!;
  const slot = hash & (registry.length - 1);
  const atRoot = home.root === home ? undefined : find(home.root, key, hash);
  if (atRoot !== undefined) atRoot.shadowed = true;
  return (registry[slot] = {
    key,
    binding,
    instance: undefined,
    home,
    previous,
    shadowed: false,
    links: undefined,
    next: registry[slot],
    order: registered++,
  });
}

/** What a scope lists, in order, with the bindings that later ones hide and those in decorators. */
export function listedBy({ registry = [] }: ScopeNode): Registration[] {
  const all: Registration[] = [];
  for (let each of registry) for (; each; each = each.next) all.push(each);
  return all.sort((a, b) => a.order - b.order);
}

/** The binding that wins for each key that a scope lists itself, in the order of that list. */
export const winnersIn = (scope: ScopeNode): Map<AnyKey, Registration> =>
  new Map(listedBy(scope).map((each) => [each.key, each]));

/** The scope that owns what `scope` asks for, unless no scope around it can. */
export function ownerOf({ binding, home }: Registration, scope: ScopeNode): ScopeNode | undefined {
  if (binding.lifetime === 'singleton') return home;
  let owner: ScopeNode | undefined = scope;
  if (binding.in !== undefined) {
    while (owner && owner !== binding.ceiling && !binding.in.includes(owner.name!)) {
      owner = owner.parent;
    }
  }
  return owner?.isContainer === true && binding.lifetime === 'scoped' ? undefined : owner;
}
