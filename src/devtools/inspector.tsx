'use client';

import { useEffect, useMemo, useRef, useState, useSyncExternalStore, type ReactNode } from 'react';
import type { Scope } from '../core/types.ts';
import { DependencyGraph } from './dependency-graph.tsx';
import { EventLog } from './event-log.tsx';
import { createReader, type Reader } from './read.ts';
import { isScope, newestIn, rowsOf } from './rows.ts';
import { ScopeTree } from './scope-tree.tsx';
import { createStore, type Snapshot } from './store.ts';
import { adoptStyles } from './styles.ts';

/** What `<Inspector>` takes. */
export interface InspectorProps {
  /** The top of the tree to show: usually the container. */
  readonly scope: Scope;
}

/**
 * Shows the live scopes from `scope` down, what each owns, the dependencies of the selected
 * service, and a log of builds and disposals. It needs no provider and builds nothing.
 */
export function Inspector({ scope }: InspectorProps): ReactNode {
  const reader = useMemo(() => createReader(scope, 'The `scope` of <Inspector>'), [scope]);
  const { subscribe, getSnapshot, clearLog } = useMemo(() => createStore(reader), [reader]);
  const snapshot = useSyncExternalStore(subscribe, getSnapshot, getSnapshot);
  const section = useRef<HTMLElement>(null);
  useEffect(() => adoptStyles(section.current), []);
  return (
    <section aria-label="Scope inspector" className="swi" ref={section}>
      {/* Another scope starts without a snapshot, which drops the selection too. */}
      {snapshot && <Panels reader={reader} snapshot={snapshot} onClearLog={clearLog} />}
    </section>
  );
}

interface PanelsProps {
  readonly reader: Reader;
  readonly snapshot: Snapshot;
  readonly onClearLog: () => void;
}

function Panels({ reader, snapshot: { tree, log }, onClearLog }: PanelsProps): ReactNode {
  const [filter, setFilter] = useState('');
  const [collapsed, setCollapsed] = useState<ReadonlySet<string>>(new Set());
  const [selectedId, setSelectedId] = useState<string>();
  const rows = useMemo(() => rowsOf(tree, collapsed, filter.trim()), [tree, collapsed, filter]);
  const newest = useMemo(() => newestIn(tree).serial, [tree]);
  const selected = rows.find((row) => row.item.id === selectedId);
  const graph = useMemo(
    () => (selected && !isScope(selected.item) ? reader.graphOf(selected.item.id) : []),
    [reader, selected],
  );

  function toggle(id: string): void {
    const next = new Set(collapsed);
    if (!next.delete(id)) next.add(id);
    setCollapsed(next);
  }

  function search(text: string): void {
    setFilter(text);
    // A match must not hide in a collapsed scope.
    setCollapsed(new Set());
  }

  return (
    <>
      <div className="swi-bar">
        <strong>Scopes</strong>
        <input
          type="search"
          aria-label="Filter scopes and services"
          placeholder="Filter"
          value={filter}
          onChange={(event) => search(event.target.value)}
        />
      </div>
      {rows.length ? (
        <ScopeTree
          rows={rows}
          newest={newest}
          selected={selected}
          onSelect={setSelectedId}
          onToggle={toggle}
        />
      ) : (
        <p>No scope or service matches.</p>
      )}
      <div className="swi-bar">
        <strong>Dependencies</strong>
      </div>
      {graph.length ? (
        <DependencyGraph nodes={graph} />
      ) : (
        <p>Select a service to draw its graph.</p>
      )}
      <div className="swi-bar">
        <strong>Log</strong>
        <button type="button" aria-label="Clear the log" onClick={onClearLog}>
          Clear
        </button>
      </div>
      <EventLog entries={log} />
    </>
  );
}
