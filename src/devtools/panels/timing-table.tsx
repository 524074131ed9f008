import type { ReactNode } from 'react';
import type { BuildTrace } from '../record/model.ts';
import { stepsOf, timingsOf } from './timings.ts';

const MOST_ROWS = 100;

const TITLES = { deps: 'Deps', build: 'Build', load: 'Load', init: 'Init' };

/** How long each step of some builds took, slowest build first. */
export function TimingTable(props: {
  readonly builds: BuildTrace[];
  readonly now: number;
}): ReactNode {
  const rows = props.builds
    .map((build) => ({ build, timings: timingsOf(build, props.now) }))
    .filter(({ build, timings }) => timings ?? build.disposeMs !== undefined)
    .sort((a, b) => (b.timings?.total ?? 0) - (a.timings?.total ?? 0));
  if (!rows.length) return null;
  const steps = stepsOf(props.builds);
  return (
    <>
      <table aria-label="Timings">
        <thead>
          <tr>
            {['In ms', ...steps.map((step) => TITLES[step]), 'Dispose'].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_ROWS).map(({ build, timings }) => (
            <tr key={build.id}>
              <th scope="row" title={build.service}>
                {build.service}
              </th>
              {[...steps.map((step) => timings?.[step]), build.disposeMs].map((ms, column) => (
                <td key={column}>{ms === undefined ? '–' : ms.toFixed(ms < 9.95 ? 1 : 0)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > MOST_ROWS && <p>{`The slowest ${MOST_ROWS} of ${rows.length} services.`}</p>}
    </>
  );
}
