import type { ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { ExportJob, type ExportState } from './export-job.ts';

/** Follows the export from every page. */
export function ExportStatus(): ReactNode {
  const job = useService(ExportJob);
  const state = useServiceState(ExportJob);
  const running = state.phase === 'running';
  return (
    <div aria-live="polite">
      {state.phase !== 'idle' && (
        <section
          aria-label="Export"
          className={state.phase === 'failed' ? 'notice error' : 'notice'}
        >
          <p>{describe(state)}</p>
          {running && (
            <progress aria-label="Orders exported" value={state.done} max={state.total || 1} />
          )}
          <button type="button" onClick={() => (running ? job.cancel() : job.dismiss())}>
            {running ? 'Cancel' : 'Dismiss'}
          </button>
        </section>
      )}
    </div>
  );
}

function describe(state: ExportState): string {
  switch (state.phase) {
    case 'running':
      return 'Exporting the saved orders, slowed down so that you can watch.';
    case 'finished':
      return `Exported to ${state.fileName}.`;
    case 'failed':
      return `The export failed. ${state.problem}`;
    default:
      return 'The export was cancelled.';
  }
}
