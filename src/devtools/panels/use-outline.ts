import { useCallback, useEffect, useRef } from 'react';
import type { Reader } from '../read/reader.ts';
import type { ScopeTrace } from '../record/model.ts';
import { listen } from './listen.ts';

const OUTLINE = {
  outline: '2px solid #2f6fed',
  outlineOffset: '-2px',
  boxShadow: 'inset 0 0 0 100vmax #2f6fed26',
};

const CHECK_MS = 200;

/**
 * Outlines a scope's part of the page in place of the last one, for as long as the pointer or the
 * focus stays on `source`. With no scope it takes the outline away.
 */
export type PointAt = (scope?: ScopeTrace, source?: Element) => void;

export function useOutline(reader: Reader): PointAt {
  const remove = useRef<() => void>(undefined);
  const pointAt = useCallback<PointAt>(
    (scope, source) => {
      remove.current?.();
      remove.current = scope && source && outline(reader, scope, source);
    },
    [reader],
  );
  useEffect(() => () => pointAt(), [pointAt]);
  return pointAt;
}

/** An animation draws it, as that changes nothing in the app's DOM and no Content-Security-Policy forbids it. */
function outline(reader: Reader, scope: ScopeTrace, source: Element): () => void {
  const page = source.ownerDocument;
  const animations = reader
    .elementsOf(scope, page)
    .map((element) => element.animate?.([OUTLINE, OUTLINE], { fill: 'forwards' }));
  const stops = [
    listen(source, ['pointerleave', 'blur'], (event) => event.target === source && remove()),
    // A finger leaves nothing, so the next touch elsewhere has to do.
    listen(page, ['pointerdown'], (event) => event.composedPath().includes(source) || remove()),
  ];
  // An element that is removed or hidden never hears that the pointer has left it.
  const timer = setInterval(() => {
    if (scope.closing || !source.isConnected || source.checkVisibility?.() === false) remove();
  }, CHECK_MS);

  function remove(): void {
    clearInterval(timer);
    for (const stop of stops) stop();
    for (const animation of animations) animation?.cancel();
  }
  return remove;
}
