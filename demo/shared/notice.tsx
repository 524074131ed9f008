import type { ReactNode } from 'react';

interface NoticeProps {
  readonly tone: 'error' | 'warning';
  readonly onRetry?: () => void;
  readonly onClose?: (() => void) | undefined;
  readonly onDismiss?: () => void;
  readonly children: ReactNode;
}

export function Notice({ tone, onRetry, onClose, onDismiss, children }: NoticeProps): ReactNode {
  return (
    <div role={tone === 'error' ? 'alert' : 'status'} className={`notice ${tone}`}>
      <p>{children}</p>
      {onRetry && (
        <button type="button" onClick={onRetry}>
          Try again
        </button>
      )}
      {onClose && (
        <button type="button" onClick={onClose}>
          Close
        </button>
      )}
      {onDismiss && (
        <button type="button" onClick={onDismiss}>
          Dismiss
        </button>
      )}
    </div>
  );
}
