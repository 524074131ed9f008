// A handler keeps its identity when its provider replaces the scope. An action that began before that
// still works for the old tenant or user, so what it calls must not run for the new one.
import { useInsertionEffect, useState } from 'react';
import { callingActions } from '../../ambient/pending-actions.ts';
import { chainOf } from '../../core/basics/ancestry.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import { inDevelopment } from '../dev/development.ts';

/** What one render gave a handler, with the scope of that render. */
interface Version {
  readonly parent: ScopeRecord;
}

interface Versions<T> {
  /** That of the last commit, so that a render which React drops changes no handler. */
  newest: T;
  /** The last one that was committed under each earlier scope. */
  earlier?: WeakMap<ScopeRecord, T>;
  isMounted?: boolean;
}

export function useVersions<T extends Version>(rendered: T): Versions<T> {
  const [versions] = useState<Versions<T>>({ newest: rendered });
  useInsertionEffect(() => commit(versions, rendered));
  return versions;
}

function commit<T extends Version>(versions: Versions<T>, rendered: T): () => void {
  const { newest } = versions;
  if (newest.parent !== rendered.parent) {
    (versions.earlier ??= new WeakMap()).set(newest.parent, newest).delete(rendered.parent);
  }
  versions.newest = rendered;
  versions.isMounted = true;
  return () => void (versions.isMounted = false);
}

/** The newest version, unless the caller is an action that began under an earlier scope. */
export function versionForCaller<T extends Version>({ newest, earlier }: Versions<T>): T {
  if (!earlier) return newest;
  const began = callingActions()
    .flatMap((own) => chainOf(own))
    .find((scope) => scope === newest.parent || earlier.has(scope));
  const version = began && earlier.get(began);
  if (!version) return newest;
  inDevelopment((dev) =>
    dev.warn(
      'An action called a handler of useAction or useHandler after their provider had replaced its scope. The call runs in the old scope, but not every browser tells who is calling. Give the provider a `key` that changes with its id or values.',
    ),
  );
  return version;
}
