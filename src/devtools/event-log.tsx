import type { ReactNode } from 'react';
import type { LogEntry } from './model.ts';

/** What was opened, built, disposed, released and closed, newest first. */
export function EventLog({ entries }: { readonly entries: readonly LogEntry[] }): ReactNode {
  if (!entries.length) return <p>Nothing has happened since.</p>;
  return (
    <ol aria-label="Log" tabIndex={0} className="swi-log">
      {entries.map(({ id, time, verb, scope, service }) => (
        <li key={id}>
          <span className="swi-detail">{time === undefined ? 'earlier' : clock(time)}</span>
          <span data-verb={verb}>{` ${verb} `}</span>
          <span>
            {service ?? <span className="swi-scope">{scope}</span>}
            {service && <span className="swi-detail">{` in ${scope}`}</span>}
          </span>
        </li>
      ))}
    </ol>
  );
}

const clock = (time: number): string => new Date(time).toTimeString().slice(0, 8);
