import { useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';

export type Pane = 'tree' | 'details' | 'history';

/** Each pane's share of the inspector's height. */
export type Shares = Readonly<Record<Pane, number>>;

export const FIRST_SHARES: Shares = { tree: 5, details: 11, history: 5 };

/** The least part of the two panes' height that each keeps. */
const LEAST = 0.1;
const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowUp: -0.1,
  ArrowDown: 0.1,
  Home: -1,
  End: 1,
};

interface SplitterProps {
  readonly label: string;
  readonly above: Pane;
  readonly below: Pane;
  readonly shares: Shares;
  readonly onChange: (shares: Shares) => void;
}

/** The line between two panes, which the pointer or the arrow keys move. */
export function Splitter({ label, above, below, shares, onChange }: SplitterProps): ReactNode {
  const drag = useRef<{ y: number; part: number; height: number }>(undefined);
  const both = shares[above] + shares[below];
  const part = shares[above] / both;

  function moveTo(wanted: number): void {
    const next = Math.max(LEAST, Math.min(1 - LEAST, wanted));
    onChange({ ...shares, [above]: both * next, [below]: both * (1 - next) });
  }

  function onPointerDown({ currentTarget, pointerId, clientY }: PointerEvent<HTMLElement>): void {
    const heightOf = (pane: Pane): number =>
      currentTarget.parentElement!.querySelector(`.swi-${pane}`)!.clientHeight;
    drag.current = { y: clientY, part, height: heightOf(above) + heightOf(below) };
    currentTarget.setPointerCapture(pointerId);
  }

  function onPointerMove({ clientY }: PointerEvent): void {
    const from = drag.current;
    if (from) moveTo(from.part + (clientY - from.y) / from.height);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (step === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    moveTo(part + step);
  }

  return (
    <div
      role="separator"
      aria-label={label}
      aria-valuenow={Math.round(100 * part)}
      title="Drag to resize"
      tabIndex={0}
      className="swi-splitter"
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={() => (drag.current = undefined)}
      onKeyDown={onKeyDown}
    />
  );
}
