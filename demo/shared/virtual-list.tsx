import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useRef, type ReactNode } from 'react';

interface VirtualListProps<Row> {
  readonly rows: readonly Row[];
  readonly keyOf: (row: Row) => string;
  readonly children: (row: Row) => ReactNode;
}

const ROW_HEIGHT = 62;

/** Renders only the rows in view and a few around them, which lets Tab go on to the next. */
export function VirtualList<Row>({ rows, keyOf, children }: VirtualListProps<Row>): ReactNode {
  const viewport = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- Nothing of `list` leaves this component.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => viewport.current,
    getItemKey: useCallback((index: number) => keyOf(rows[index]!), [rows, keyOf]),
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    // Rows are measured while React commits, where it refuses to flush.
    useFlushSync: false,
  });
  return (
    <div ref={viewport} className="rows">
      <ul style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ key, index, start }) => (
          <li
            key={key}
            ref={list.measureElement}
            data-index={index}
            aria-posinset={index + 1}
            aria-setsize={rows.length}
            style={{ top: start }}
          >
            {children(rows[index]!)}
          </li>
        ))}
      </ul>
    </div>
  );
}
