import { createContext, useContext, type KeyboardEvent, type ReactNode } from 'react';
import type { Subject } from '../model.ts';
import type { PointAt } from './use-outline.ts';

export interface Navigation {
  /** Selects a subject, and brings its row into view. */
  readonly goTo: (subject: Subject) => void;
  readonly pointAt: PointAt;
}

export const NavigationContext = /* @__PURE__ */ createContext<Navigation>(undefined!);

interface LinkProps {
  readonly to: Subject;
  /** By default, the name of the scope. */
  readonly children?: ReactNode;
  readonly className?: string;
  /** Set in a long list, which is one tab stop and has `moveAmongLinks`. */
  readonly inList?: boolean;
}

/** A name that leads to the details of its scope or service. */
export function Link({ to, children, className = 'swi-link', inList }: LinkProps): ReactNode {
  const { goTo, pointAt } = useContext(NavigationContext);
  return (
    <button
      type="button"
      className={className}
      tabIndex={inList ? -1 : undefined}
      onClick={() => goTo(to)}
      onPointerEnter={(event) => pointAt(to.scope, event.currentTarget)}
    >
      {children ?? to.scope.name}
    </button>
  );
}

/** Lets the Up and Down keys move the focus through the links of a list. */
export function moveAmongLinks(event: KeyboardEvent<HTMLElement>): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  event.preventDefault();
  const links = [...event.currentTarget.querySelectorAll('button')];
  const index = links.indexOf(event.target as HTMLButtonElement);
  links[index + (event.key === 'ArrowDown' ? 1 : -1)]?.focus();
}
