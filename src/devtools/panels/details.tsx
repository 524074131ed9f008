import type { ReactNode } from 'react';
import { DependencyGraph } from './dependency-graph.tsx';
import { FailureReport, Frames } from './failure-list.tsx';
import { clock, duration } from '../format.ts';
import { Link } from './links.tsx';
import type { GraphNode, Keeper, Subject } from '../model.ts';
import type { BuildTrace, ScopeTrace } from '../record/model.ts';
import { pathOf } from '../record/traces.ts';
import { timingsOf } from './timings.ts';

const Fact = (props: { readonly name: string; readonly children: ReactNode }): ReactNode => (
  <div>
    <dt>{props.name}</dt>
    <dd> {props.children}</dd>
  </div>
);

interface ScopeDetailsProps {
  readonly scope: ScopeTrace;
  readonly keepers: readonly Keeper[];
  readonly now: number;
}

/** Why a scope is alive, or why it was replaced or closed, and how long its services took. */
export function ScopeDetails({ scope, keepers, now }: ScopeDetailsProps): ReactNode {
  const { parent, component, opened, replaces, replacedBy, closing, closedIn } = scope;
  return (
    <>
      <dl>
        {keepers.length > 0 && (
          <Fact name="Alive">
            {keepers.map(({ text, scope: other, since, frames }, index) => (
              <div key={index}>
                {`${text} `}
                {other && <Link to={{ scope: other }} />}
                {since && `, since ${since}`}
                <Frames frames={frames} />
              </div>
            ))}
          </Fact>
        )}
        {replacedBy && (
          <Fact name="Replaced">
            by <Link to={{ scope: replacedBy }} />, as {causeOf(replacedBy)}.
          </Fact>
        )}
        {replaces && <Fact name="Replaces">{`${replaces.name}, as ${causeOf(scope)}.`}</Fact>}
        {closing && (
          <Fact name={closedIn === undefined ? 'Closing' : 'Closed'}>
            {closing.why}
            {closedIn !== undefined && ` The disposal took ${duration(closedIn)}.`}
          </Fact>
        )}
        <Fact name="Opened">
          {opened ? `at ${clock(opened.time)}` : 'before the recording began'}
          {component && ` by <${component}>`}
          {parent && ' in '}
          {parent && <Link to={{ scope: parent }} />}
        </Fact>
      </dl>
      <TimingTable builds={[...scope.builds.values()]} now={now} />
    </>
  );
}

/** A scope is replaced when its parent is, so the cause is followed up to where it began. */
function causeOf(scope: ScopeTrace): string {
  const { why } = scope.replaces!;
  let first = scope;
  const follows = ({ parent, replaces }: ScopeTrace): boolean =>
    !!parent?.replaces && replaces!.newParent;
  while (follows(first)) first = first.parent!;
  return first === scope ? why : `${why}. In ${first.name}, ${first.replaces!.why}`;
}

interface ServiceDetailsProps {
  readonly scope: Subject['scope'];
  /** Absent for a value, and for what was never built. */
  readonly build: BuildTrace | undefined;
  readonly graph: readonly GraphNode[];
  readonly now: number;
}

/** A service's owner, failure and timings, and all that it needs. */
export function ServiceDetails({ scope, build, graph, now }: ServiceDetailsProps): ReactNode {
  return (
    <>
      {build?.failure && (
        <div className="swi-failure">
          <FailureReport failure={build.failure} />
        </div>
      )}
      <dl>
        <Fact name="Owner">
          <Link to={{ scope }} />
          {scope.closedIn !== undefined && ', which has closed'}
        </Fact>
        {build?.asker && <Fact name="Built for">{pathOf(build.asker).join(' → ')}</Fact>}
      </dl>
      {build && <TimingTable builds={[build]} now={now} />}
      {graph.length > 0 && <DependencyGraph nodes={graph} />}
    </>
  );
}

const MOST_ROWS = 100;
const COLUMNS = ['Deps', 'Build', 'Load', 'Dispose'];

function TimingTable(props: { readonly builds: BuildTrace[]; readonly now: number }): ReactNode {
  const rows = props.builds
    .map((build) => ({ build, timings: timingsOf(build, props.now) }))
    .filter(({ build, timings }) => timings ?? build.disposeMs !== undefined)
    .sort((a, b) => (b.timings?.total ?? 0) - (a.timings?.total ?? 0));
  if (!rows.length) return null;
  return (
    <>
      <table aria-label="Timings">
        <thead>
          <tr>
            <th scope="col">In ms</th>
            {COLUMNS.map((name) => (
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
              {[timings?.deps, timings?.build, timings?.load, build.disposeMs].map((ms, column) => (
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
