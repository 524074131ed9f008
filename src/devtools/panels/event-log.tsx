import { memo, type ReactNode } from 'react';
import { clock } from '../format.ts';
import type { LogEntry } from '../record/model.ts';
import { Link, moveAmongLinks } from './links.tsx';
import { useSnapshot } from './snapshot-context.ts';

/** What happened to scopes and services, newest first. */
export function EventLog(): ReactNode {
  const entries = useSnapshot().log;
  if (!entries.length) return <p>Nothing has happened since.</p>;
  return (
    <ol aria-label="Log" tabIndex={0} className="swi-list swi-log" onKeyDown={moveAmongLinks}>
      {entries.map((entry) => (
        <Line key={entry.id} entry={entry} />
      ))}
    </ol>
  );
}

const Line = /* @__PURE__ */ memo(function Line({ entry }: { readonly entry: LogEntry }) {
  const { time, verb, scope, service, build, why } = entry;
  return (
    <li>
      <span className="swi-detail">{time === undefined ? 'earlier' : clock(time)}</span>
      <span data-verb={verb}>{` ${verb} `}</span>
      <span>
        {build ? (
          <Link inList to={{ scope, binding: build.binding, build }}>
            {service}
          </Link>
        ) : (
          service
        )}
        <span className={service ? 'swi-detail' : 'swi-scope'}>
          {service && ' in '}
          <Link inList to={{ scope }} />
        </span>
        {why && `: ${why}`}
      </span>
    </li>
  );
});
