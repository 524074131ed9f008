import { Activity, useState, type ReactNode } from 'react';
import { useMatch } from 'react-router';

interface KeptAliveProps {
  readonly path: string;
  readonly children: ReactNode;
}

/** Mounts on the first visit to `path`. After that it only hides, so its scopes stay alive. */
export function KeptAlive({ path, children }: KeptAliveProps): ReactNode {
  const active = useMatch(path) !== null;
  const [visited, setVisited] = useState(active);
  if (active && !visited) setVisited(true);
  return visited && <Activity mode={active ? 'visible' : 'hidden'}>{children}</Activity>;
}
