'use client';

// The start-up is over by the time an inspector has mounted, so the recording begins on import.
// package.json lists this file and index.ts under `sideEffects`, or a bundler would drop that import.
import { record } from './record/recorder.ts';

try {
  // The condition is written out, so that a production bundle is left with nothing of this file.
  if (process.env.NODE_ENV !== 'production' && typeof document !== 'undefined') record();
} catch {
  // Without a bundler a browser has no `process`, which counts as production.
}
