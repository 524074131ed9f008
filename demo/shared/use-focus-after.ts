import { useEffect, useRef } from 'react';

/** Focuses an element when `cause` changes, if that change has removed what had the focus. */
export function useFocusAfter(cause: unknown, selector: string): void {
  const last = useRef(cause);
  useEffect(() => {
    if (last.current !== cause && document.activeElement === document.body) {
      document.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true });
    }
    last.current = cause;
  }, [cause, selector]);
}
