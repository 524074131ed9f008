import { useEffect, useRef, type ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { Notice } from '../shared/notice.tsx';
import { OrderCloser } from './order-closer.ts';

/** Shows a close that waits for a save, and says so if the form has had to stay open. */
export function CloseNotice(): ReactNode {
  const closer = useService(OrderCloser);
  const closing = useServiceState(OrderCloser);
  const waiting = closing === 'waiting';
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (waiting) box.current?.scrollIntoView({ block: 'nearest' });
  }, [waiting]);
  if (closing === 'none') return null;
  return (
    <div ref={box}>
      <Notice
        tone="warning"
        action={{ label: waiting ? 'Keep open' : 'Dismiss', run: () => closer.keepOpen() }}
      >
        {waiting
          ? 'This form will close when its save has finished.'
          : 'This form has stayed open, because it has changes that are not saved.'}
      </Notice>
    </div>
  );
}
