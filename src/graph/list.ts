import { ignore } from '../core/basics/report.ts';
import type { Result } from '../core/types/model.ts';

/** One result for several, whose value is the array of their values. It is pending while any of them is. */
export function listOf(inputs: Result[]): Result {
  const values = (): unknown[] => inputs.map((input) => input.value);
  const waits = inputs.flatMap((input) => input.pending ?? []);
  const unstarted = inputs.some((input) => input.unstarted);
  const list: Result = { value: values(), inputs, unstarted };
  if (waits.length) {
    list.pending = Promise.all(waits).then(() => {
      list.value = values();
      list.pending = undefined;
    });
    list.pending.catch(ignore);
  }
  return list;
}
