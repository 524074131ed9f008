import { useContext, useEffect, useState, type MouseEvent, type ReactNode } from 'react';
import type { Subject } from '../model.ts';
import type { Reader } from '../read/reader.ts';
import type { ScopeTrace } from '../record/model.ts';
import { ScopeDetails, ServiceDetails } from './details.tsx';
import { NavigationContext } from './links.tsx';
import { useAnswers } from './use-answers.ts';

const CHECK_MS = 250;

const firstShown = (reader: Reader, scope: ScopeTrace, page: Document): Element | undefined =>
  reader.elementsOf(scope, page).find((element) => element.getClientRects().length);

interface SelectionProps {
  readonly reader: Reader;
  readonly subject: Subject;
  readonly now: number;
  readonly onClose: () => void;
}

/** The panel of the selected scope or service. */
export function Selection({ reader, subject, now, onClose }: SelectionProps): ReactNode {
  const { pointAt } = useContext(NavigationContext);
  const [missingFrom, setMissingFrom] = useState<Document>();
  const answers = useAnswers(reader, subject);
  const { scope, binding } = subject;
  const isScope = binding === undefined;
  const build = isScope ? undefined : (subject.build ?? scope.builds.get(binding));
  const graph = isScope ? [] : reader.graphOf(subject);
  const name = isScope ? scope.name : (build?.service ?? graph[0]?.name ?? 'A binding');

  function showOnPage({ currentTarget }: MouseEvent<HTMLElement>): void {
    const shown = firstShown(reader, scope, currentTarget.ownerDocument);
    shown?.scrollIntoView({ block: 'nearest' });
    setMissingFrom(shown ? undefined : currentTarget.ownerDocument);
    pointAt(scope, currentTarget);
  }

  // The message goes as soon as the scope is on the page after all.
  useEffect(() => {
    if (!missingFrom) return undefined;
    const check = (): unknown =>
      firstShown(reader, scope, missingFrom) && setMissingFrom(undefined);
    const timer = setInterval(check, CHECK_MS);
    return () => clearInterval(timer);
  }, [reader, scope, missingFrom]);

  return (
    <>
      <div className="swi-bar">
        <strong className="swi-name" title={name}>
          {name}
        </strong>
        <button type="button" onClick={showOnPage}>
          Show on page
        </button>
        <button type="button" aria-label="Close the details" onClick={onClose}>
          ×
        </button>
      </div>
      {missingFrom && <p role="status">{`No provider shows anything of ${scope.name}.`}</p>}
      <div role="group" aria-label={`Details of ${name}`} tabIndex={0} className="swi-details">
        {isScope ? (
          <ScopeDetails scope={scope} answers={answers} now={now} />
        ) : (
          <ServiceDetails scope={scope} build={build} answers={answers} graph={graph} now={now} />
        )}
      </div>
    </>
  );
}
