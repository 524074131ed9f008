import { Suspense, type ReactNode } from 'react';
import { service } from 'scopewell';
import { useScope, useService, useServiceState } from 'scopewell/react';
import { ErrorBoundary } from '../shared/error-boundary.tsx';
import { importChunk } from '../shared/import-chunk.ts';
import { Loading } from '../shared/loading.tsx';
import { InspectorSwitch } from './inspector-switch.ts';

// In a chunk of its own, so that the desk does not wait for it. Unlike `React.lazy`, a service that
// has failed to load is loaded again.
const InspectorChunk = service('InspectorChunk', () => importChunk(() => import('./inspector.ts')));

/** The inspector stays mounted while it is hidden, so that its log misses nothing. */
export function DeveloperTools(): ReactNode {
  const inspector = useService(InspectorSwitch);
  const shown = useServiceState(InspectorSwitch);
  return (
    <aside aria-label="Developer tools" hidden={!shown}>
      <button type="button" className="hide-inspector" onClick={() => inspector.setState(false)}>
        Hide the inspector
      </button>
      <ErrorBoundary what="the inspector">
        <Suspense fallback={<Loading what="the inspector" />}>
          <ContainerInspector />
        </Suspense>
      </ErrorBoundary>
    </aside>
  );
}

function ContainerInspector(): ReactNode {
  const { Inspector } = useService(InspectorChunk);
  return <Inspector scope={useScope()} />;
}
