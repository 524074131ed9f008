import { useEffect, useState, type RefObject } from 'react';
import type { Reader } from '../read/reader.ts';
import type { Navigation } from './links.tsx';
import { listen } from './listen.ts';

/** The app must not act on a press that is meant to pick. */
const SWALLOWED = ['pointerdown', 'mousedown', 'mouseup'];

interface Picking {
  /** `missed` after a click on what is in no scope. Picking then goes on. */
  readonly mode: 'off' | 'on' | 'missed';
  readonly toggle: () => void;
}

/** While it is on, pointing at the page outlines the scope there, and a click or Enter selects it. */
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
    const view = own.ownerDocument.defaultView!;
    const elementOf = (event: Event): Element | undefined =>
      event.composedPath().includes(own) ? undefined : (event.composedPath()[0] as Element);
    const onPage = (types: string[], act?: (element: Element) => unknown): (() => void) =>
      listen(view, types, (event) => {
        const element = elementOf(event);
        if (!element) return;
        swallow(event);
        act?.(element);
      });
    const point = (element: Element): void => pointAt(reader.scopeAt(element), element);
    function pick(element: Element): void {
      const scope = reader.scopeAt(element);
      setMode(scope ? 'off' : 'missed');
      if (scope) goTo({ scope });
    }
    function onKeyDown(event: KeyboardEvent): void {
      const element = event.key === 'Enter' && elementOf(event);
      if (!element && event.key !== 'Escape') return;
      swallowPress(event, view);
      if (element) pick(element);
      else setMode('off');
    }

    const stops = [
      onPage(SWALLOWED),
      onPage(['pointerover'], point),
      onPage(['click'], pick),
      // A disabled control gets no click.
      onPage(['pointerup'], (it) => it.closest(':disabled:not(fieldset)') && pick(it)),
      listen(view, ['focusin'], (event) => elementOf(event) && point(elementOf(event)!)),
      listen(view, ['keydown'], (event) => onKeyDown(event as KeyboardEvent)),
    ];
    return () => {
      for (const stop of stops) stop();
      pointAt();
    };
  }, [isOn, panel, reader, goTo, pointAt]);

  return { mode, toggle: () => setMode(isOn ? 'off' : 'on') };
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Keeps a key from the app until it is let go. Its repeats and its release come after picking has ended. */
function swallowPress(first: KeyboardEvent, view: Window): void {
  swallow(first);
  const stop = listen(view, ['keydown', 'keyup'], (event) => {
    const { key, repeat, type } = event as KeyboardEvent;
    if (key !== first.key) return;
    if (repeat || type === 'keyup') swallow(event);
    if (!repeat) stop();
  });
}
