import { service } from 'scopewell';
import { onDemand } from '../shared/on-demand.tsx';

/** The component that shows source files. Only Vite can load those, so a test replaces it with a fake. */
export const SourceView = service('SourceView', () =>
  onDemand('the source', () => import('./source.tsx')),
);
