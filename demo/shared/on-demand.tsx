import { createElement, lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { ErrorBoundary } from './error-boundary.tsx';
import { importChunk } from './import-chunk.ts';
import { Loading } from './loading.tsx';

/** A component from a chunk of its own, with its loading state and a way to try a failed download again. */
export function onDemand<Props extends object>(
  what: string,
  load: () => Promise<{ default: ComponentType<Props> }>,
): (props: Props) => ReactNode {
  let View = lazy(() => importChunk(load));
  // What `lazy` has made keeps its failure, so each attempt needs a new one.
  const renew = (): void => {
    View = lazy(() => importChunk(load));
  };
  const Latest = (props: Props): ReactNode => createElement(View as ComponentType<Props>, props);
  return (props) => (
    <ErrorBoundary what={what} onRetry={renew}>
      <Suspense fallback={<Loading what={what} />}>
        <Latest {...props} />
      </Suspense>
    </ErrorBoundary>
  );
}
