import type { ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { formatMoney, formatWeight } from '../shared/format.ts';
import { ShippingQuote, type Inquiry } from './shipping-quote.ts';
import type { Parcel } from './vendor.ts';
import { ZONES } from './zones.ts';

/** Asks what a parcel would cost to ship. An answer shows only while the parcel stays the same. */
export function QuotePanel({ parcel }: { readonly parcel: Parcel | undefined }): ReactNode {
  const quotes = useService(ShippingQuote);
  const last = useServiceState(ShippingQuote);
  const isCurrent = last?.parcel.zone === parcel?.zone && last?.parcel.grams === parcel?.grams;
  return (
    <div className="quote">
      <div>
        <p className="caption">
          Shipping <span className="badge">Simulated vendor</span>
        </p>
        <p role="status">
          {!parcel && <span className="muted">Complete the lines to get a quote.</span>}
          {parcel && (
            <span className="muted">{`${formatWeight(parcel.grams)}, ${ZONES[parcel.zone]} `}</span>
          )}
          {last && isCurrent && <Answer {...last} />}
        </p>
      </div>
      <button type="button" disabled={!parcel} onClick={() => parcel && void quotes.ask(parcel)}>
        Get quote
      </button>
    </div>
  );
}

function Answer({ quote, problem }: Inquiry): ReactNode {
  if (problem)
    return <span className="answer problem">No quote, even after retrying. {problem}</span>;
  if (!quote) return <span className="answer">Asking…</span>;
  return (
    <span className="answer">
      <strong>{formatMoney(quote.cents)}</strong> in {quote.days} days
      {quote.retries ? ` (attempt ${quote.retries + 1})` : ''}
    </span>
  );
}
