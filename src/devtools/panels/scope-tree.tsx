import {
  useContext,
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { idOf, type Subject } from '../model.ts';
import { NavigationContext } from './links.tsx';
import { isScope, type Row } from './rows.ts';
import { reveal, ROW_HEIGHT, useFollowing } from './scrolling.ts';

const PAGE_ROWS = 16;
/** Rows rendered on either side of a page. */
const OVERSCAN = 50;
const INDENT = 14;
const MAX_INDENTS = 10;

interface ScopeTreeProps {
  /** A function, for the reason that snapshot-context.ts gives. */
  readonly getRows: () => readonly Row[];
  /** The number of the scope that appeared last. */
  readonly newest: number;
  /** A new object each time something is selected. */
  readonly subject: Subject | undefined;
  readonly onSelect: (subject: Subject) => void;
  readonly onToggle: (id: string) => void;
}

/** The scopes and their services, as one tab stop that the arrow keys move through. */
export function ScopeTree({
  getRows,
  newest,
  subject,
  onSelect,
  onToggle,
}: ScopeTreeProps): ReactNode {
  const rows = getRows();
  const prefix = useId();
  const tree = useRef<HTMLDivElement>(null);
  const { stopFollowing, noteScroll } = useFollowing(tree, rows, newest);
  const [scrolled, setScrolled] = useState(0);
  const selectedId = subject && idOf(subject);
  const current = rows.findIndex(({ item }) => item.id === selectedId);
  const selected = rows[current];
  const first = Math.min(scrolled, rows.length - PAGE_ROWS);

  const { pointAt } = useContext(NavigationContext);

  // The details take room from the tree, and a link can select a row that is far away.
  const revealed = useRef(subject);
  useLayoutEffect(() => {
    if (revealed.current !== subject && current >= 0) reveal(tree.current!, current);
    revealed.current = subject;
  }, [subject, current]);

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const move = moveFor(event.key, rows, current);
    if (move === undefined) return;
    event.preventDefault();
    if (move === 'toggle') return onToggle(selected!.item.id);
    const index = Math.max(0, Math.min(rows.length - 1, move));
    onSelect(rows[index]!.item.subject);
    reveal(event.currentTarget, index);
  }

  // The selected row stays rendered when it is out of view, as assistive technology points to it.
  const isRendered = (index: number): boolean =>
    index === current || (index >= first - OVERSCAN && index < first + PAGE_ROWS + OVERSCAN);

  return (
    <div
      ref={tree}
      role="tree"
      aria-label="Scopes"
      aria-activedescendant={selected && prefix + selected.item.id}
      tabIndex={0}
      className="swi-tree"
      onKeyDown={onKeyDown}
      onFocus={stopFollowing}
      onPointerEnter={stopFollowing}
      onScroll={(event) => {
        noteScroll();
        setScrolled(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT));
      }}
    >
      <div style={{ height: rows.length * ROW_HEIGHT }}>
        {rows.map(
          (row, index) =>
            isRendered(index) && (
              <div
                key={row.item.id}
                id={prefix + row.item.id}
                role="treeitem"
                aria-level={row.level}
                aria-posinset={row.position}
                aria-setsize={row.siblings}
                aria-expanded={row.expanded}
                aria-selected={index === current}
                className="swi-row"
                style={{
                  top: index * ROW_HEIGHT,
                  height: ROW_HEIGHT,
                  paddingLeft: Math.min(row.level - 1, MAX_INDENTS) * INDENT,
                }}
                onClick={() => onSelect(row.item.subject)}
                onPointerEnter={(event) => pointAt(row.item.subject.scope, event.currentTarget)}
              >
                <span
                  aria-hidden
                  className="swi-twist"
                  onClick={() => row.expanded !== undefined && onToggle(row.item.id)}
                />
                {labelOf(row.item)}
              </div>
            ),
        )}
      </div>
    </div>
  );
}

function labelOf(item: Row['item']): ReactNode {
  return (
    <>
      <span className={isScope(item) ? 'swi-name swi-scope' : 'swi-name'} title={item.name}>
        {item.name}
      </span>
      {item.detail && <span className="swi-detail" title={item.detail}>{` ${item.detail}`}</span>}
      {item.notes.map((tag) => (
        <span key={tag} className="swi-tag" data-tag={tag}>{` ${tag}`}</span>
      ))}
    </>
  );
}

/** The row that a key leads to, after the tree view pattern of WAI-ARIA. */
function moveFor(
  key: string,
  rows: readonly Row[],
  current: number,
): number | 'toggle' | undefined {
  const row = rows[current];
  switch (key) {
    case 'ArrowDown':
      return current + 1;
    case 'ArrowUp':
      return current - 1;
    case 'PageDown':
      return current + PAGE_ROWS;
    case 'PageUp':
      return current - PAGE_ROWS;
    case 'Home':
      return 0;
    case 'End':
      return rows.length - 1;
    case 'ArrowRight':
      return row?.expanded === false ? 'toggle' : current + (row?.expanded ? 1 : 0);
    case 'ArrowLeft':
      return row?.expanded ? 'toggle' : rows.indexOf(row?.parent ?? rows[0]!);
    case 'Enter':
    case ' ':
      return row?.expanded === undefined ? current : 'toggle';
    default:
      return undefined;
  }
}
