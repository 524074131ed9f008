import { isObject } from '../core/basics/kinds.ts';
import { invalid } from '../core/basics/scope-error.ts';
import type { Resource } from './transaction.ts';

/** A resource within one transaction. */
export interface Participant {
  readonly resource: Resource;
  /** What messages call it. */
  readonly label: string;
  /** Gives what `start` returned, or throws what it threw. */
  replay: () => unknown;
  /** Settles with `start`, and never rejects. There is no state if the start failed. */
  started?: Promise<{ readonly state: unknown } | undefined>;
}

export function checkResource(resource: Resource): void {
  if (!isObject(resource)) {
    throw invalid('enlist() needs a resource', 'Pass an object with start, commit and rollback.');
  }
  for (const step of ['start', 'prepare', 'commit', 'rollback'] as const) {
    if (typeof resource[step] !== 'function' && !(step === 'prepare' && !resource[step])) {
      throw invalid(`The resource has no ${step}() method`);
    }
  }
}
