import type { AnyKey } from './keys.ts';
import type { Recipe, Registration } from './model.ts';
import type { ScopeNode } from './scope.ts';

/** The nearest binding of a key. */
export function find(scope: ScopeNode | undefined, key: unknown): Registration | undefined {
  for (; scope; scope = scope.parent) {
    const found = scope.registry?.get(key);
    if (found) return found;
  }
  return undefined;
}

export function register(
  home: ScopeNode,
  binding: Recipe,
  previous: Registration | undefined,
): Registration {
  const key: AnyKey = binding.key;
  const registration = {
    binding,
    instance: undefined,
    home,
    previous,
    shadowed: false,
    links: undefined,
  };
  const atRoot = home.parent && home.root.registry!.get(key);
  if (atRoot) atRoot.shadowed = true;
  (home.registry ??= new Map()).set(key, registration);
  return registration;
}

/** The scope that owns what `scope` asks for, unless no scope around it can. */
export function ownerOf({ binding, home }: Registration, scope: ScopeNode): ScopeNode | undefined {
  if (binding.lifetime === 'singleton') return home;
  let owner: ScopeNode | undefined = scope;
  if (binding.in) {
    while (owner && owner !== binding.ceiling && !binding.in.includes(owner.name!)) {
      owner = owner.parent;
    }
  }
  return owner?.isContainer && binding.lifetime === 'scoped' ? undefined : owner;
}
