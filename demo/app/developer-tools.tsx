import { lazy, Suspense, type ReactNode } from 'react';
import { useScope } from 'scopewell/react';
import { ErrorBoundary } from '../shared/error-boundary.tsx';
import { Loading } from '../shared/loading.tsx';

// In a chunk of its own, so that the desk does not wait for it.
const Inspector = lazy(() =>
  import('scopewell/devtools').then((it) => ({ default: it.Inspector })),
);

/** The inspector stays mounted while it is hidden, so that its log misses nothing. */
export function DeveloperTools({ hidden }: { readonly hidden: boolean }): ReactNode {
  const container = useScope();
  return (
    <aside aria-label="Developer tools" hidden={hidden}>
      <ErrorBoundary what="the inspector">
        <Suspense fallback={<Loading what="the inspector" />}>
          <Inspector scope={container} />
        </Suspense>
      </ErrorBoundary>
    </aside>
  );
}
