import { useContext, useState, type MouseEvent, type ReactNode } from 'react';
import { ScopeDetails, ServiceDetails } from './details.tsx';
import { NavigationContext } from './links.tsx';
import type { Subject } from '../model.ts';
import type { Reader } from '../read/reader.ts';

interface SelectionProps {
  readonly reader: Reader;
  readonly subject: Subject;
  readonly now: number;
  readonly onClose: () => void;
}

/** The panel of the selected scope or service. */
export function Selection({ reader, subject, now, onClose }: SelectionProps): ReactNode {
  const { pointAt } = useContext(NavigationContext);
  const [isOffPage, setOffPage] = useState(false);
  const { scope, binding } = subject;
  const isScope = binding === undefined;
  const build = isScope ? undefined : (subject.build ?? scope.builds.get(binding));
  const graph = isScope ? [] : reader.graphOf(subject);
  const name = isScope ? scope.name : (build?.service ?? graph[0]?.name ?? 'A binding');

  function showOnPage(event: MouseEvent<HTMLElement>): void {
    const shown = reader
      .elementsOf(scope, event.currentTarget.ownerDocument)
      .find((element) => element.getClientRects().length);
    shown?.scrollIntoView({ block: 'nearest' });
    setOffPage(!shown);
    pointAt(scope);
  }

  return (
    <>
      <div className="swi-bar">
        <strong className="swi-name">{name}</strong>
        <button
          type="button"
          onClick={showOnPage}
          onBlur={() => pointAt()}
          onPointerLeave={() => pointAt()}
        >
          Show on page
        </button>
        <button type="button" aria-label="Close the details" onClick={onClose}>
          ×
        </button>
      </div>
      <div role="group" aria-label={`Details of ${name}`} tabIndex={0} className="swi-details">
        {isOffPage && <p role="status">{`No provider shows anything of ${scope.name}.`}</p>}
        {isScope ? (
          <ScopeDetails scope={scope} keepers={reader.keepersOf(scope)} now={now} />
        ) : (
          <ServiceDetails scope={scope} build={build} graph={graph} now={now} />
        )}
      </div>
    </>
  );
}
