import { useEffect, useRef, type RefObject } from 'react';

/** Moves the focus into a window when it opens, and on to its first field if its order is new. */
export function useOpeningFocus(
  frame: RefObject<HTMLElement | null>,
  { loaded, isNew }: { readonly loaded: boolean; readonly isNew: boolean },
): void {
  // `<Activity>` runs effects again each time that it shows the page, so each step is noted.
  const done = useRef({ opening: false, loading: false });
  useEffect(() => {
    const element = frame.current;
    if (!done.current.opening) element?.focus();
    // The window has grown since it took the focus, which a person may also have moved on.
    if (loaded && !done.current.loading && element === document.activeElement) {
      element?.scrollIntoView({ block: 'nearest' });
      if (isNew) element?.querySelector('input')?.focus();
    }
    done.current = { opening: true, loading: loaded };
  }, [frame, loaded, isNew]);
}
