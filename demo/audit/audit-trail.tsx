import { useRef, type ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { listFields } from '../orders/order.ts';
import { formatMoment } from '../shared/format.ts';
import { AuditLength, LatestSaves } from './latest-saves.ts';

const MORE = 20;

export function AuditTrail(): ReactNode {
  const query = useService(LatestSaves);
  const length = useService(AuditLength);
  const { entries, hasOlder } = useServiceState(LatestSaves).data;
  const list = useRef<HTMLOListElement>(null);

  function showOlder(): void {
    // The button goes away with the last entries.
    list.current?.focus({ preventScroll: true });
    length.setState((count) => count + MORE);
    void query.refresh();
  }

  if (!entries.length) return null;
  return (
    <section aria-label="Audit log" className="card audit">
      <header>
        <h2>Audit log</h2>
        <span className="muted">The latest saves</span>
      </header>
      <ol ref={list} tabIndex={-1}>
        {entries.map(({ serial, at, number, customer, changed }) => (
          <li key={serial}>
            <p>
              Order {number} for <bdi>{customer}</bdi>: {describe(changed)}
            </p>
            <time className="muted">{formatMoment(at)}</time>
          </li>
        ))}
      </ol>
      {hasOlder && (
        <button type="button" onClick={showOlder}>
          Show older entries
        </button>
      )}
    </section>
  );
}

function describe(changed: readonly string[] | null): string {
  if (!changed) return 'created';
  return changed.length ? `changed the ${listFields(changed)}` : 'saved unchanged';
}
