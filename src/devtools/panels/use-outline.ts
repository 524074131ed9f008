import { useCallback, useEffect, useRef, type RefObject } from 'react';
import type { Reader } from '../read/reader.ts';
import type { ScopeTrace } from '../record/model.ts';

const OUTLINE = {
  outline: '2px solid #2f6fed',
  outlineOffset: '-2px',
  boxShadow: 'inset 0 0 0 100vmax #2f6fed26',
};

/**
 * A function that outlines a scope's part of the page, in place of the last one. An animation does
 * it, as that changes nothing in the app's DOM and no Content-Security-Policy forbids it.
 */
export function useOutline(
  panel: RefObject<HTMLElement | null>,
  reader: Reader,
): (scope?: ScopeTrace) => void {
  const animations = useRef<(Animation | undefined)[]>([]);
  const pointAt = useCallback(
    (scope?: ScopeTrace): void => {
      for (const animation of animations.current) animation?.cancel();
      const elements = scope ? reader.elementsOf(scope, panel.current!.ownerDocument) : [];
      animations.current = elements.map((element) =>
        element.animate?.([OUTLINE, OUTLINE], { fill: 'forwards' }),
      );
    },
    [panel, reader],
  );
  useEffect(() => () => pointAt(), [pointAt]);
  return pointAt;
}
