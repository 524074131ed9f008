import { useMemo, useRef, useState, type CSSProperties, type ReactNode } from 'react';
import { idOf, type Subject } from '../model.ts';
import type { Reader } from '../read/reader.ts';
import type { List } from '../read/store.ts';
import { History } from './history.tsx';
import { NavigationContext, type Navigation } from './links.tsx';
import { newestIn, rowsOf } from './rows.ts';
import { ScopeTree } from './scope-tree.tsx';
import { Selection } from './selection.tsx';
import { useSnapshot } from './snapshot-context.ts';
import { FIRST_SHARES, Splitter } from './splitter.tsx';
import { useOutline } from './use-outline.ts';
import { usePicking } from './use-picking.ts';

interface PanelsProps {
  readonly reader: Reader;
  readonly onClear: (list: List) => void;
}

const HINTS = {
  on: 'Click a part of the page, or press Enter on it, to select its scope. Escape cancels.',
  missed: 'That part of the page is in none of these scopes. Escape cancels.',
};

/** The tree, the details of what is selected, and the history. Each scrolls by itself. */
export function Panels({ reader, onClear }: PanelsProps): ReactNode {
  const { tree, now } = useSnapshot();
  const panel = useRef<HTMLDivElement>(null);
  const [filter, setFilter] = useState('');
  const [collapsed, setCollapsed] = useState<ReadonlySet<string>>(new Set());
  const [subject, select] = useState<Subject>();
  const [shares, setShares] = useState(FIRST_SHARES);
  const rows = useMemo(() => rowsOf(tree, collapsed, filter.trim()), [tree, collapsed, filter]);
  const newest = useMemo(() => newestIn(tree), [tree]);
  const selectedId = subject && idOf(subject);

  const pointAt = useOutline(reader);
  const navigation = useMemo<Navigation>(
    () => ({
      pointAt,
      goTo(next) {
        pointAt();
        setFilter('');
        setCollapsed(new Set());
        select(next);
      },
    }),
    [pointAt],
  );
  const picking = usePicking(panel, reader, navigation);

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

  const sizes = Object.fromEntries(
    Object.entries(shares).map(([pane, share]) => [`--swi-${pane}`, share]),
  ) as CSSProperties;

  return (
    <NavigationContext.Provider value={navigation}>
      <div ref={panel} className="swi-panels" style={sizes}>
        <div className="swi-bar">
          <strong>Scopes</strong>
          <button
            type="button"
            title="Select a scope by clicking its part of the page"
            aria-pressed={picking.mode !== 'off'}
            onClick={picking.toggle}
          >
            Pick
          </button>
          <input
            type="search"
            aria-label="Filter scopes and services"
            placeholder="Filter"
            value={filter}
            onChange={(event) => search(event.target.value)}
          />
        </div>
        {picking.mode !== 'off' && <p role="status">{HINTS[picking.mode]}</p>}
        {rows.length ? (
          <ScopeTree
            getRows={() => rows}
            newest={newest}
            subject={subject}
            onSelect={select}
            onToggle={toggle}
          />
        ) : (
          <p className="swi-tree">No scope or service matches.</p>
        )}
        {subject && (
          <Splitter
            label="Resize the tree and the details"
            above="tree"
            below="details"
            shares={shares}
            onChange={setShares}
          />
        )}
        {subject && (
          <Selection
            key={selectedId}
            reader={reader}
            subject={subject}
            now={now}
            onClose={() => select(undefined)}
          />
        )}
        <Splitter
          label="Resize the history"
          above={subject ? 'details' : 'tree'}
          below="history"
          shares={shares}
          onChange={setShares}
        />
        <History onClear={onClear} />
      </div>
    </NavigationContext.Provider>
  );
}
