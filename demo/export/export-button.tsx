import type { ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { ExportJob } from './export-job.ts';

export function ExportButton(): ReactNode {
  const job = useService(ExportJob);
  const running = useServiceState(ExportJob, ({ phase }) => phase === 'running');
  return (
    <button type="button" aria-disabled={running} onClick={() => job.start()}>
      Export CSV
    </button>
  );
}
