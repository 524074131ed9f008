import type { ReactNode } from 'react';
import { clock } from '../format.ts';
import type { Failure } from '../record/model.ts';
import { Link, moveAmongLinks } from './links.tsx';
import { useSnapshot } from './snapshot-context.ts';

/** The failures, newest first. They stay after their scopes have gone. */
export function FailureList(): ReactNode {
  const { failures } = useSnapshot();
  if (!failures.length) return <p>No failure has been recorded.</p>;
  return (
    <ol
      aria-label="Failures"
      tabIndex={0}
      className="swi-list swi-failures"
      onKeyDown={moveAmongLinks}
    >
      {failures.map((failure) => (
        <li key={failure.id}>
          <FailureReport failure={failure} inList />
        </li>
      ))}
    </ol>
  );
}

interface FailureReportProps {
  readonly failure: Failure;
  readonly inList?: boolean;
}

/** Which service failed, with what error, and through which path. */
export function FailureReport({ failure, inList }: FailureReportProps): ReactNode {
  const { service, scope, binding, step, message, frames, path, others, time, count } = failure;
  return (
    <>
      <div>
        <strong>
          {binding === undefined ? (
            service
          ) : (
            <Link inList={inList} to={{ scope, binding }}>
              {service}
            </Link>
          )}
        </strong>
        {` failed to ${step} in `}
        <Link inList={inList} to={{ scope }} />
        <span className="swi-detail">{` ${clock(time)}${count > 1 ? ` ×${count}` : ''}`}</span>
      </div>
      <div className="swi-error">{message}</div>
      {path.length > 1 && <div>{path.join(' → ')}</div>}
      {others.size > 0 && <div>{`It also failed ${[...others].join(', ')}.`}</div>}
      <Frames frames={frames} />
    </>
  );
}

/** The app's functions that led to something, innermost first. */
export const Frames = ({ frames = [] }: { readonly frames?: readonly string[] }): ReactNode =>
  frames.length > 0 && <div className="swi-frames">{frames.join('\n')}</div>;
