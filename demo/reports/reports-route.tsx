import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { FamilyProvider, useScope } from 'scopewell/react';
import { ReportsPage } from './reports-page.tsx';
import { reports } from './report-scopes.ts';

/** Gives the page the scope in which the loader has built its report, below the session's. */
export function ReportsRoute(): ReactNode {
  const { zone = 'all' } = useParams();
  return (
    <FamilyProvider family={reports.under(useScope())} id={zone}>
      <ReportsPage />
    </FamilyProvider>
  );
}
