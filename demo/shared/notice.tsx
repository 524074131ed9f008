import type { MouseEvent, ReactNode } from 'react';

interface NoticeProps {
  readonly tone: 'error' | 'warning';
  /** A button beside the text. */
  readonly action?: { readonly label: string; readonly run: () => void };
  readonly children: ReactNode;
}

export function Notice({ tone, action, children }: NoticeProps): ReactNode {
  function act({ currentTarget }: MouseEvent): void {
    // The button goes away with its notice, so the form or the page around it takes the focus.
    currentTarget.closest<HTMLElement>('[tabindex]')?.focus({ preventScroll: true });
    action?.run();
  }
  return (
    <div role={tone === 'error' ? 'alert' : 'status'} className={`notice ${tone}`}>
      <p>{children}</p>
      {action && (
        <button type="button" onClick={act}>
          {action.label}
        </button>
      )}
    </div>
  );
}
