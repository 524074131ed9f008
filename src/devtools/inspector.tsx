'use client';

import { useEffect, useMemo, useRef, useSyncExternalStore, type ReactNode } from 'react';
import type { Scope } from '../core/types/types.ts';
import { Panels } from './panels/panels.tsx';
import { SnapshotContext } from './panels/snapshot-context.ts';
import { adoptStyles } from './panels/styles.ts';
import { createReader } from './read/reader.ts';
import { createStore } from './read/store.ts';

/** What `<Inspector>` takes. */
export interface InspectorProps {
  /** The top of the tree to show: usually the container. */
  readonly scope: Scope;
}

/**
 * Shows the scopes from `scope` down: what each owns, why it is alive or was replaced, what waits,
 * what failed, and how long each service took. It needs no provider and builds nothing.
 */
export function Inspector({ scope }: InspectorProps): ReactNode {
  const reader = useMemo(() => createReader(scope), [scope]);
  const { subscribe, getSnapshot, clear } = useMemo(() => createStore(reader), [reader]);
  const snapshot = useSyncExternalStore(subscribe, getSnapshot, getSnapshot);
  const section = useRef<HTMLElement>(null);
  useEffect(() => adoptStyles(section.current), []);
  return (
    <section aria-label="Scope inspector" className="swi" ref={section}>
      {/* Another scope starts without a snapshot, which drops the selection too. */}
      {snapshot && (
        <SnapshotContext.Provider value={snapshot}>
          <Panels reader={reader} onClear={clear} />
        </SnapshotContext.Provider>
      )}
    </section>
  );
}
