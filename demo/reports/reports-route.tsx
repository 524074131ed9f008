import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { FamilyProvider } from 'scopewell/react';
import { ReportsPage } from './reports-page.tsx';
import { reports } from './report-scopes.ts';

/** Gives the page the scope in which the loader has built its report. */
export function ReportsRoute(): ReactNode {
  const { zone = 'all' } = useParams();
  return (
    <FamilyProvider family={reports} id={zone}>
      <ReportsPage />
    </FamilyProvider>
  );
}
