import type { ReactNode } from 'react';

interface NoticeProps {
  readonly tone: 'error' | 'warning';
  readonly onRetry?: () => void;
  readonly children: ReactNode;
}

export function Notice({ tone, onRetry, children }: NoticeProps): ReactNode {
  return (
    <div role={tone === 'error' ? 'alert' : 'status'} className={`notice ${tone}`}>
      <p>{children}</p>
      {onRetry && (
        <button type="button" onClick={onRetry}>
          Try again
        </button>
      )}
    </div>
  );
}
