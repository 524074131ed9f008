import { useEffect, useEffectEvent, type RefObject } from 'react';

/** Calls `onEscape` when Escape is pressed in an element, but not in a dialog inside it. */
export function useEscape(element: RefObject<HTMLElement | null>, onEscape: () => void): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'Escape' || event.isComposing || event.repeat) return;
    if ((event.target as Element).closest('dialog')) return;
    // The same key press would otherwise dismiss a dialog that `onEscape` opens.
    event.preventDefault();
    onEscape();
  });
  useEffect(() => {
    const target = element.current;
    target?.addEventListener('keydown', onKeyDown);
    return () => target?.removeEventListener('keydown', onKeyDown);
  }, [element]);
}
