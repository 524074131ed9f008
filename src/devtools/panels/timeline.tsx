import { memo, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { clock, duration } from '../format.ts';
import type { BuildTrace, Burst } from '../record/model.ts';
import { pathOf } from '../record/traces.ts';
import { Link, moveAmongLinks } from './links.tsx';
import { useSnapshot } from './snapshot-context.ts';
import { STEPS, stepsOf, timingsOf } from './timings.ts';

const INDENT = 6;
const MAX_INDENTS = 5;

/** The builds of one burst as a waterfall. It shows the newest until the user chooses another. */
export function Timeline(): ReactNode {
  const { bursts, untimed, now } = useSnapshot();
  const [chosen, choose] = useState<number>();
  const burst = bursts.find(({ id }) => id === chosen) ?? bursts.at(-1);
  const list = useRef<HTMLDivElement>(null);
  const newest = chosen === burst?.id ? undefined : burst?.builds.at(-1);
  useLayoutEffect(() => {
    const element = list.current;
    if (!element) return;
    if (!newest) element.scrollTop = 0;
    else if (!element.matches(':hover, :focus-within')) element.scrollTop = element.scrollHeight;
  }, [newest, chosen]);
  const note = untimed > 0 && (
    <p>{`Built before the recording began, and so not timed: ${untimed}. To see the start-up, import 'scopewell/devtools' on the first line of the app.`}</p>
  );
  if (!burst) return note || <p>Nothing has been built since.</p>;
  const { start, length } = spanOf(burst, now);
  return (
    <>
      <div className="swi-legend">
        <select
          aria-label="Builds to show"
          value={burst.id}
          onChange={(event) => {
            const id = Number(event.target.value);
            choose(id === bursts.at(-1)!.id ? undefined : id);
          }}
        >
          {bursts.map((each) => (
            <option key={each.id} value={each.id}>
              {`${each.isStartUp ? 'Start-up' : clock(each.time)}, ${duration(spanOf(each, now).length)}`}
            </option>
          ))}
        </select>
        {stepsOf(burst.builds).map((step) => (
          <span key={step} className="swi-detail">
            <i data-step={step} />
            {step}
          </span>
        ))}
      </div>
      <div
        ref={list}
        className="swi-list"
        tabIndex={0}
        role="group"
        aria-label="Timeline"
        onKeyDown={moveAmongLinks}
      >
        {note}
        <ol>
          {burst.builds.map((build) => (
            <li key={build.id}>
              <Bar build={build} start={start} length={length} now={build.endedAt ?? now} />
            </li>
          ))}
        </ol>
        {burst.leftOut > 0 && <p>{`Later builds that are not shown: ${burst.leftOut}.`}</p>}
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
          (step) =>
            timings[step] !== undefined && (
              <i key={step} data-step={step} style={{ width: share(timings[step]) }} />
            ),
        )}
      </span>
      <span className="swi-detail" data-tag={isUnfinished ? state : undefined}>
        {` ${isUnfinished ? state : duration(timings.total)}`}
      </span>
    </Link>
  );
});
