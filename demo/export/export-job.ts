import { inject, ownerScope, scoped, type Scope } from 'scopewell';
import { detach, type Job } from 'scopewell/jobs';
import { createStore } from 'zustand/vanilla';
import { explain } from '../shared/explain.ts';
import { Download } from './download.ts';
import { OrderExport } from './order-export.ts';

export type ExportState =
  | { readonly phase: 'idle' | 'cancelled' }
  | { readonly phase: 'running'; readonly done: number; readonly total: number }
  | { readonly phase: 'finished'; readonly fileName: string }
  | { readonly phase: 'failed'; readonly problem: string };

/** Runs each export as a job of the session. A change of page does not end it, but signing out does. */
export class ExportJob {
  static readonly binding = scoped(this, { in: 'session' });
  readonly store = createStore<ExportState>(() => ({ phase: 'idle' }));
  readonly #scope = inject(ownerScope);
  readonly #download = inject(Download);
  #job: Job<void> | undefined;

  start(): void {
    if (this.store.getState().phase === 'running') return;
    this.store.setState({ phase: 'running', done: 0, total: 0 }, true);
    this.#job = detach(this.#scope, (job) => this.#run(job), { in: 'session', name: 'export' });
  }

  cancel(): void {
    this.#job?.cancel();
    this.store.setState({ phase: 'cancelled' }, true);
  }

  dismiss(): void {
    this.store.setState({ phase: 'idle' }, true);
  }

  async #run(job: Scope): Promise<void> {
    // A cancelled run says no more, as the next one may have begun.
    const report = (state: ExportState): void => {
      if (!job.disposed) this.store.setState(state, true);
    };
    try {
      const orders = await job.getAsync(OrderExport);
      const file = await orders.run((done, total) => report({ phase: 'running', done, total }));
      job.signal.throwIfAborted();
      this.#download(file);
      report({ phase: 'finished', fileName: file.name });
    } catch (error) {
      report({ phase: 'failed', problem: explain(error) });
    }
  }
}
