import type { ReactNode } from 'react';
import { useServiceState } from 'scopewell/react';
import { listFields } from '../orders/order.ts';
import { formatMoment } from '../shared/format.ts';
import { LatestSaves } from './latest-saves.ts';

export function AuditTrail(): ReactNode {
  const { data: entries } = useServiceState(LatestSaves);
  if (!entries.length) return null;
  return (
    <section aria-label="Audit log" className="card audit">
      <header>
        <h2>Audit log</h2>
        <span className="muted">The latest saves</span>
      </header>
      <ol>
        {entries.map(({ serial, at, number, customer, changed }) => (
          <li key={serial}>
            <p>
              Order {number} for <bdi>{customer}</bdi>: {describe(changed)}
            </p>
            <time className="muted">{formatMoment(at)}</time>
          </li>
        ))}
      </ol>
    </section>
  );
}

function describe(changed: readonly string[] | null): string {
  if (!changed) return 'created';
  return changed.length ? `changed the ${listFields(changed)}` : 'saved unchanged';
}
