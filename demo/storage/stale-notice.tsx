import type { ReactNode } from 'react';
import type { Token } from 'scopewell';
import { useService, useServiceState } from 'scopewell/react';
import { Notice } from '../shared/notice.tsx';
import type { LiveQuery } from './live-query.ts';

/** Says so when a query could not be read again. What is on screen, drafts included, stays. */
export function StaleNotice<T>({ of }: { readonly of: Token<LiveQuery<T>> }): ReactNode {
  const query = useService(of);
  const problem = useServiceState(of, (result) => result.problem);
  return (
    problem && (
      <Notice tone="error" action={{ label: 'Try again', run: () => void query.refresh() }}>
        This page may be out of date. {problem}
      </Notice>
    )
  );
}
