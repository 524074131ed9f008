// Hears what components commit, and notes each breach of the lifecycle's rules.

export function createWitness(reach) {
  const problems = [];
  /** The mount that first committed each scope. */
  const tenants = new Map();
  /** The scope that each mounted provider or `useOwned` has on screen. */
  const mounted = new Map();
  /** The scopes that were replaced, as opposed to unmounted. */
  const replaced = new Set();
  /** The passive effects that have yet to be cleaned up. */
  const effects = new Set();

  const isDead = (service) => service.disposals > 0 || service.owner.disposed;

  function isReplaced(scope) {
    return !!scope && (replaced.has(scope) || isReplaced(scope.parent));
  }

  return {
    problems,
    hasMounts: () => mounted.size > 0,
    disposedUnderMount: () =>
      [...mounted.values()].some((scope) => scope.disposed && !scope.parent.disposed),
    wasCommitted: (scope) => tenants.has(scope),
    isMounted: (scope) => [...mounted.values()].includes(scope),

    /** A mount of a provider or `useOwned` commits a scope. */
    commit(mount, scope, { type, id, value }) {
      const label = `${type} ${id}`;
      if (scope.disposed) problems.push(`${label} committed a disposed scope`);
      if ((tenants.get(scope) ?? mount) !== mount) problems.push(`${label} shares its scope`);
      const { last } = mount;
      if (last && last.scope !== scope) {
        replaced.add(last.scope);
        reach('a replaced scope');
        if (last.value === value && last.scope.parent === scope.parent) {
          problems.push(`${label} lost its scope for no reason`);
        }
      }
      for (const [other, its] of mounted) {
        const alike = scope.parent === its.parent && scope.name === its.name;
        if (other !== mount && alike && other.last.value === value) reach('identical siblings');
      }
      mount.last = { scope, value };
      tenants.set(scope, mount);
      mounted.set(mount, scope);
    },

    unmount(mount) {
      if (mounted.delete(mount) && !mount.shown) reach('a removal while hidden');
    },

    see(service, label) {
      if (isDead(service)) problems.push(`${label} saw a disposed instance`);
    },

    /** Watches a passive effect. Returns its cleanup. */
    watchEffect(effect, label) {
      this.see(effect.service, `an effect of ${label}`);
      effects.add(effect);
      return () => {
        effects.delete(effect);
        if (!effect.excused) this.see(effect.service, `a cleanup of ${label}`);
      };
    },

    /**
     * A known gap. React keeps the passive effects of a tree that Suspense hides, so when a
     * scope is replaced above that boundary, their cleanups come after its disposal.
     */
    excuseSuspended(service) {
      for (const effect of effects) {
        if (effect.service === service && effect.isHidden() && isReplaced(effect.aboveBoundary)) {
          effect.excused = true;
          reach('a replacement above a suspended boundary');
        }
      }
    },
  };
}
