import type { ReactNode } from 'react';

export function Loading({ what }: { readonly what: string }): ReactNode {
  return (
    <p role="status" className="empty loading">
      Loading {what}…
    </p>
  );
}
