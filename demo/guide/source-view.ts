import { service } from 'scopewell';
import { importChunk } from '../shared/import-chunk.ts';

/** The component that shows source files. It comes with them, in a chunk that loads on demand. */
export const SourceView = service('SourceView', async () => {
  const { Source } = await importChunk(() => import('./source.tsx'));
  return Source;
});
