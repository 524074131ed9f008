import { useState, type ReactNode } from 'react';
import { isDevelopment } from '../../core/dev/is-development.ts';
import type { List } from '../read/store.ts';
import { EventLog } from './event-log.tsx';
import { FailureList } from './failure-list.tsx';
import { useSnapshot } from './snapshot-context.ts';
import { Timeline } from './timeline.tsx';

const TITLES = { log: 'Log', bursts: 'Timeline', failures: 'Failures' };
const LISTS = ['log', 'bursts', 'failures'] as const;

/** The bottom panel: the log, the timeline or the failures. */
export function History({ onClear }: { readonly onClear: (list: List) => void }): ReactNode {
  const [list, show] = useState<List>('log');
  const failures = useSnapshot().failures.length;
  return (
    <>
      <div className="swi-bar">
        {LISTS.map((each) => (
          <button
            key={each}
            type="button"
            className="swi-tab"
            aria-pressed={each === list}
            onClick={() => show(each)}
          >
            {TITLES[each]}
            {each === 'failures' && failures > 0 && (
              <span className="swi-count">{` ${failures}`}</span>
            )}
          </button>
        ))}
        <button
          type="button"
          className="swi-clear"
          aria-label={`Clear the ${TITLES[list].toLowerCase()}`}
          onClick={() => onClear(list)}
        >
          Clear
        </button>
      </div>
      <div className="swi-history">{contentOf(list)}</div>
    </>
  );
}

function contentOf(list: List): ReactNode {
  if (list === 'log') return <EventLog />;
  if (!isDevelopment()) return <p>Only a development build records timings and failures.</p>;
  return list === 'bursts' ? <Timeline /> : <FailureList />;
}
