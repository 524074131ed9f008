// A renderer whose tree the adapter cannot read may also unmount a provider whose child suspends, as
// Preact does. Each load then ends too late, and sets off a retry that begins the next.
import { nameOf } from '../../core/basics/kinds.ts';
import { fault } from '../../core/basics/scope-error.ts';
import { after } from '../../core/basics/timer.ts';
import type { AnyKey } from '../../core/types/keys.ts';
import type { ScopeRecord } from '../../core/types/model.ts';

const MAX_IN_A_ROW = 3;
/** A load that begins this soon after a wasted one is taken for its retry. */
const RETRY_MS = 100;

/** For each key whose load has just been wasted, how many in a row have been. */
const wasted = /* @__PURE__ */ new Map<unknown, number>();

/** Throws if a render in `scope` is about to repeat a load that has been wasted several times. */
export function refuseEndlessLoads(scope: ScopeRecord, key: AnyKey, pending: Promise<void>): void {
  const count = wasted.get(key) ?? 0;
  if (count >= MAX_IN_A_ROW) {
    throw fault(
      'limit',
      `${nameOf(key)} loads again and again, as this renderer unmounts a provider that suspends`,
      'Preact does: give the nearest provider a `fallback`, or use React.',
    );
  }
  const note = (): void => {
    if (!scope.disposed) return;
    wasted.set(key, count + 1);
    after(RETRY_MS, () => wasted.get(key) === count + 1 && wasted.delete(key));
  };
  pending.then(note, note);
}
