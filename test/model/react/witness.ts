// Hears what components commit, and notes each breach of the lifecycle's rules.

export function createWitness(reach, root) {
  const problems = [];
  /** The mount that first committed each scope. */
  const tenants = new Map();
  /** The scope that each mounted provider or `useOwned` has on screen. */
  const mounted = new Map();
  /** The scopes that were replaced, as opposed to unmounted. */
  const replaced = new Set();
  /** The effects that have yet to be cleaned up. */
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

    /** StrictMode sets an effect up again after its cleanup, which was then no unmount. */
    replay(mount) {
      if (mount.last) mounted.set(mount, mount.last.scope);
    },

    unmount(mount) {
      if (mounted.delete(mount) && !mount.shown) reach('a removal while hidden');
    },

    see(service, label) {
      if (isDead(service)) problems.push(`${label} saw a disposed instance`);
    },

    /** Watches an effect. Returns its cleanup. */
    watchEffect(effect, label) {
      this.see(effect.service, `${effect.kind} effect of ${label}`);
      effects.add(effect);
      return () => {
        effects.delete(effect);
        if (!effect.excused) this.see(effect.service, `${effect.kind} cleanup of ${label}`);
        else if (isDead(effect.service)) reach('a replacement above a suspended boundary');
      };
    },

    /**
     * A known gap. React keeps the passive effects of a tree that Suspense hides, so when a
     * scope is replaced above that boundary, their cleanups come after its disposal. A legacy
     * root keeps the layout effects too, and does so also under the provider's own fallback.
     */
    excuseSuspended() {
      for (const effect of effects) {
        const above = root === 'legacy' ? effect.service.owner : effect.aboveBoundary;
        effect.excused ||= effect.isHidden() && isReplaced(above);
      }
    },
  };
}
