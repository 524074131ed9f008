import { useServiceState } from 'scopewell/react';
import { ExportJob } from '../export/export-job.ts';
import { UnsavedWork } from './unsaved-work.ts';

/** What signing out now would cost, with a sentence for each thing. */
export function useLosses(): string[] {
  const exporting = useServiceState(ExportJob, ({ phase }) => phase === 'running');
  const forms = useServiceState(UnsavedWork).map(({ title, saving }) =>
    saving
      ? `“${title}” is being saved. The save will be stopped, and its changes lost.`
      : `“${title}” has changes that are not saved. They will be lost.`,
  );
  return exporting ? [...forms, 'The export will be cancelled.'] : forms;
}
