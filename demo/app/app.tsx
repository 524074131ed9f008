import type { ReactNode } from 'react';
import type { DataRouter } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { ScopeProvider } from 'scopewell/react';
import { container } from './container.ts';
import { DeveloperTools } from './developer-tools.tsx';

/** The inspector is outside every session, so that it can show one end. */
export function App({ router }: { readonly router: DataRouter }): ReactNode {
  return (
    <ScopeProvider scope={container}>
      <RouterProvider router={router} />
      <DeveloperTools />
    </ScopeProvider>
  );
}
