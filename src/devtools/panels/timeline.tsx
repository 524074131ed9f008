import { memo, useState, type ReactNode } from 'react';
import { clock, duration } from '../format.ts';
import { Link, moveAmongLinks } from './links.tsx';
import type { BuildTrace, Burst } from '../record/model.ts';
import { pathOf } from '../record/traces.ts';
import { useSnapshot } from './snapshot-context.ts';
import { timingsOf } from './timings.ts';

const INDENT = 6;
const MAX_INDENTS = 5;

const STEPS = ['deps', 'build', 'load'] as const;

/** The builds of the start-up, or of a later burst, as a waterfall. */
export function Timeline(): ReactNode {
  const { bursts, untimed, now } = useSnapshot();
  const [chosen, choose] = useState<number>();
  const burst = bursts.find(({ id }) => id === chosen) ?? bursts[0];
  const note = untimed > 0 && (
    <p>{`Built before the recording began, and so not timed: ${untimed}.`}</p>
  );
  if (!burst) return note || <p>Nothing has been built since.</p>;
  const { start, length } = spanOf(burst, now);
  return (
    <>
      <div className="swi-legend">
        <select
          aria-label="Builds to show"
          value={burst.id}
          onChange={(event) => choose(Number(event.target.value))}
        >
          {bursts.map((each) => (
            <option key={each.id} value={each.id}>
              {`${each.isStartUp ? 'Start-up' : clock(each.time)}, ${duration(spanOf(each, now).length)}`}
            </option>
          ))}
        </select>
        {STEPS.map((step) => (
          <span key={step} className="swi-detail">
            <i data-step={step} />
            {step}
          </span>
        ))}
      </div>
      <div
        className="swi-list"
        tabIndex={0}
        role="group"
        aria-label="Timeline"
        onKeyDown={moveAmongLinks}
      >
        <ol>
          {burst.builds.map((build) => (
            <li key={build.id}>
              <Bar build={build} start={start} length={length} now={build.endedAt ?? now} />
            </li>
          ))}
        </ol>
        {burst.leftOut > 0 && <p>{`Later builds that are not shown: ${burst.leftOut}.`}</p>}
        {note}
      </div>
    </>
  );
}

interface Span {
  readonly start: number;
  readonly length: number;
}

function spanOf({ builds }: Burst, now: number): Span {
  const start = builds[0]!.beganAt!;
  return { start, length: Math.max(...builds.map(({ endedAt = now }) => endedAt)) - start };
}

interface BarProps extends Span {
  readonly build: BuildTrace;
  /** It stands still once the build has ended, and so does the bar. */
  readonly now: number;
}

const Bar = /* @__PURE__ */ memo(function Bar(props: BarProps) {
  const { build, start, length, now } = props;
  const { scope, binding, service, state } = build;
  const timings = timingsOf(build, now)!;
  const steps = [timings.deps, timings.build, timings.load];
  const share = (ms: number): string => `${(100 * ms) / (length || 1)}%`;
  const isUnfinished = state === 'building' || state === 'failed' || state === 'cancelled';
  return (
    <Link inList className="swi-fall" to={{ scope, binding, build }}>
      <span
        className="swi-name"
        title={`${service} in ${scope.name}`}
        style={{ paddingLeft: Math.min(pathOf(build).length - 1, MAX_INDENTS) * INDENT }}
      >
        {service}
      </span>
      <span className="swi-track" data-tag={state}>
        <span style={{ width: share(build.beganAt! - start) }} />
        {STEPS.map(
          (step, index) =>
            steps[index] !== undefined && (
              <i key={step} data-step={step} style={{ width: share(steps[index]) }} />
            ),
        )}
      </span>
      <span className="swi-detail" data-tag={isUnfinished ? state : undefined}>
        {` ${isUnfinished ? state : duration(timings.total)}`}
      </span>
    </Link>
  );
});
