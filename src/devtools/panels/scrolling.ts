// Where the tree is scrolled to. It scrolls only itself, never the page, and takes no focus.
import { useLayoutEffect, useRef, type RefObject } from 'react';
import { isScope, type Row } from './rows.ts';

export const ROW_HEIGHT = 24;

/** The pointer is over the tree, or the focus is in the inspector. */
const IN_USE = ':hover, .swi:focus-within *';

/** Scrolls as little as it takes to show a row. */
export function reveal(tree: HTMLElement, index: number): void {
  const top = index * ROW_HEIGHT;
  tree.scrollTop = Math.min(top, Math.max(tree.scrollTop, top + ROW_HEIGHT - tree.clientHeight));
}

interface Following {
  /** Leaves the scrolling to the user until the next new scope. */
  readonly stopFollowing: () => void;
  readonly noteScroll: () => void;
}

/**
 * Brings a new scope into view and keeps it there while its services are built. Otherwise the rows
 * in view stay in place.
 */
export function useFollowing(
  ref: RefObject<HTMLElement | null>,
  rows: readonly Row[],
  newest: number,
): Following {
  const before = useRef({ rows, newest });
  // Kept here, as a browser cuts `scrollTop` back as soon as there are fewer rows.
  const top = useRef(0);
  const followed = useRef<number>(undefined);

  useLayoutEffect(() => {
    const tree = ref.current!;
    if (newest > before.current.newest) followed.current = newest;
    if (tree.matches(IN_USE)) followed.current = undefined;
    keepPlace(tree, top.current, before.current.rows, rows);
    before.current = { rows, newest: Math.max(newest, before.current.newest) };

    const index = rows.findIndex(
      ({ item }) => isScope(item) && item.subject.scope.id === followed.current,
    );
    if (index >= 0) {
      const last = rows.findLastIndex(({ parent }) => parent === rows[index]);
      reveal(tree, Math.max(index, last));
      reveal(tree, index);
    }
    top.current = tree.scrollTop;
  }, [ref, rows, newest]);

  return {
    stopFollowing() {
      followed.current = undefined;
    },
    noteScroll() {
      top.current = ref.current!.scrollTop;
    },
  };
}

/** Makes up for the rows that came or went above those in view. */
function keepPlace(
  tree: HTMLElement,
  top: number,
  before: readonly Row[],
  rows: readonly Row[],
): void {
  const was = Math.floor(top / ROW_HEIGHT);
  const now = rows.findIndex(({ item }) => item.id === before[was]?.item.id);
  if (now >= 0 && now !== was) tree.scrollTop = top + (now - was) * ROW_HEIGHT;
}
