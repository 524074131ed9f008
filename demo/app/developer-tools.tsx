import type { ReactNode } from 'react';
import { useScope, useService, useServiceState } from 'scopewell/react';
import { onDemand } from '../shared/on-demand.tsx';
import { InspectorSwitch } from './inspector-switch.ts';

// In a chunk of its own, so that the desk does not wait for it.
const Inspector = onDemand('the inspector', () => import('./inspector.ts'));

/** The inspector stays mounted while it is hidden, so that its log misses nothing. */
export function DeveloperTools(): ReactNode {
  const container = useScope();
  const inspector = useService(InspectorSwitch);
  const shown = useServiceState(InspectorSwitch);
  return (
    <aside aria-label="Developer tools" hidden={!shown}>
      <button type="button" className="hide-inspector" onClick={() => inspector.setState(false)}>
        Hide the inspector
      </button>
      <Inspector scope={container} />
    </aside>
  );
}
