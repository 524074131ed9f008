import { Activity, useState, type ReactNode } from 'react';
import { useMatch } from 'react-router';
import { ScopeProvider } from 'scopewell/react';

interface KeptAliveProps {
  readonly path: string;
  readonly children: ReactNode;
}

/** Mounts a page on the first visit to `path`. After that it only hides, so its scope stays alive. */
export function KeptAlive({ path, children }: KeptAliveProps): ReactNode {
  const active = useMatch(path) !== null;
  const [visited, setVisited] = useState(active);
  if (active && !visited) setVisited(true);
  return (
    visited && (
      <Activity mode={active ? 'visible' : 'hidden'}>
        <ScopeProvider name="page">{children}</ScopeProvider>
      </Activity>
    )
  );
}
