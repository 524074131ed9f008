import type { ReactNode } from 'react';
import { clock, duration } from '../format.ts';
import type { Answer, GraphNode, Subject } from '../model.ts';
import type { BuildTrace, ScopeTrace } from '../record/model.ts';
import { pathOf } from '../record/traces.ts';
import { DependencyGraph } from './dependency-graph.tsx';
import { FailureReport } from './failure-list.tsx';
import { Link } from './links.tsx';
import { SentenceView } from './sentence-view.tsx';
import { TimingTable } from './timing-table.tsx';

const Fact = (props: { readonly name: string; readonly children: ReactNode }): ReactNode => (
  <div>
    <dt>{props.name}</dt>
    <dd> {props.children}</dd>
  </div>
);

const Answers = ({ answers }: { readonly answers: readonly Answer[] }): ReactNode =>
  answers.map(({ heading, sentences }) => (
    <Fact key={heading} name={heading}>
      {sentences.map((sentence, index) => (
        <SentenceView key={index} sentence={sentence} />
      ))}
    </Fact>
  ));

interface ScopeDetailsProps {
  readonly scope: ScopeTrace;
  readonly answers: readonly Answer[];
  readonly now: number;
}

/** Why a scope is alive, or why it was replaced or closed, and how long its services took. */
export function ScopeDetails({ scope, answers, now }: ScopeDetailsProps): ReactNode {
  const { parent, component, opened, replaces, replacedBy, closing, closedIn } = scope;
  return (
    <>
      <dl>
        <Answers answers={answers} />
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
          {component && ` for <${component}>`}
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
  readonly answers: readonly Answer[];
  readonly graph: readonly GraphNode[];
  readonly now: number;
}

/** A service's owner, failure and timings, and all that it needs. */
export function ServiceDetails({
  scope,
  build,
  answers,
  graph,
  now,
}: ServiceDetailsProps): ReactNode {
  return (
    <>
      {build?.failure && (
        <div className="swi-failure">
          <FailureReport failure={build.failure} />
        </div>
      )}
      <dl>
        <Answers answers={answers} />
        <Fact name="Owner">
          <Link to={{ scope }} />
          {scope.closedIn !== undefined && ', which has closed'}
        </Fact>
        {build?.asker && <Fact name="Built for">{pathOf(build.asker).join(' → ')}</Fact>}
        {build?.state !== 'building' && !!build?.waitedFor.length && (
          <Fact name="Waited">
            {`for ${build.waitedFor.join(', then ')} in inject, and ran again after ${build.waitedFor.length > 1 ? 'each' : 'that'}.`}
          </Fact>
        )}
      </dl>
      {build && <TimingTable builds={[build]} now={now} />}
      {graph.length > 0 && <DependencyGraph nodes={graph} />}
    </>
  );
}
