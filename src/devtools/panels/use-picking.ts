import { useEffect, useState, type RefObject } from 'react';
import type { Navigation } from './links.tsx';
import type { Reader } from '../read/reader.ts';

/** The app must not act on a press that is meant to pick. */
const SWALLOWED = ['pointerdown', 'mousedown', 'pointerup', 'mouseup'];

interface Picking {
  /** `missed` after a click on what is in no scope. Picking then goes on. */
  readonly mode: 'off' | 'on' | 'missed';
  readonly toggle: () => void;
}

/** While it is on, pointing at the page outlines the scope there, and a click selects it. */
export function usePicking(
  panel: RefObject<HTMLElement | null>,
  reader: Reader,
  { goTo, pointAt }: Navigation,
): Picking {
  const [mode, setMode] = useState<Picking['mode']>('off');
  const isOn = mode !== 'off';

  useEffect(() => {
    if (!isOn) return undefined;
    const own = panel.current!;
    const listeners: [string, (event: Event) => void][] = [];
    const onPage = (type: string, act?: (element: Element) => void): void => {
      listeners.push([
        type,
        (event) => {
          const path = event.composedPath();
          if (path.includes(own)) return;
          event.preventDefault();
          event.stopPropagation();
          act?.(path[0] as Element);
        },
      ]);
    };
    for (const type of SWALLOWED) onPage(type);
    onPage('pointerover', (element) => pointAt(reader.scopeAt(element)));
    onPage('click', (element) => {
      const scope = reader.scopeAt(element);
      setMode(scope ? 'off' : 'missed');
      if (scope) goTo({ scope });
    });
    listeners.push([
      'keydown',
      (event) => (event as KeyboardEvent).key === 'Escape' && setMode('off'),
    ]);

    const view = own.ownerDocument.defaultView!;
    for (const [type, listener] of listeners) view.addEventListener(type, listener, true);
    return () => {
      for (const [type, listener] of listeners) view.removeEventListener(type, listener, true);
      pointAt();
    };
  }, [isOn, panel, reader, goTo, pointAt]);

  return { mode, toggle: () => setMode(isOn ? 'off' : 'on') };
}
