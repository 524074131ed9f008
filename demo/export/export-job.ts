import { inject, ownerScope, singleton, withScope, type Scope } from 'scopewell';
import { explain } from '../shared/explain.ts';
import { Stateful } from '../shared/stateful.ts';
import { Download } from './download.ts';
import { OrderExport } from './order-export.ts';

export type ExportState =
  | { readonly phase: 'idle' | 'cancelled' }
  | { readonly phase: 'running'; readonly done: number; readonly total: number }
  | { readonly phase: 'finished'; readonly fileName: string }
  | { readonly phase: 'failed'; readonly problem: string };

/** Runs each export in a scope of its own under the root, where no navigation can end it. */
export class ExportJob extends Stateful<ExportState> {
  static readonly binding = singleton(this);
  readonly #root = inject(ownerScope);
  readonly #download = inject(Download);
  #running: Scope | undefined;

  constructor() {
    super({ phase: 'idle' });
  }

  async start(): Promise<void> {
    if (this.getState().phase === 'running') return;
    await withScope(this.#root, (scope) => this.#run(scope), { name: 'export' });
  }

  async cancel(): Promise<void> {
    if (this.getState().phase !== 'running') return;
    this.set({ phase: 'cancelled' });
    await this.#running?.dispose();
  }

  dismiss(): void {
    if (this.getState().phase !== 'running') this.set({ phase: 'idle' });
  }

  async #run(scope: Scope): Promise<void> {
    // A cancelled run says no more, as the next one may have begun.
    const report = (state: ExportState): void => {
      if (!scope.disposed) this.set(state);
    };
    this.#running = scope;
    report({ phase: 'running', done: 0, total: 0 });
    try {
      const orders = await scope.getAsync(OrderExport);
      const file = await orders.run((done, total) => report({ phase: 'running', done, total }));
      scope.signal.throwIfAborted();
      this.#download(file);
      report({ phase: 'finished', fileName: file.name });
    } catch (error) {
      report({ phase: 'failed', problem: explain(error) });
    }
  }
}
