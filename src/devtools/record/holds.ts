// Notes when and from where each hold was taken, and each handle on a family's scope.
import { holdsOn, type HoldRecord } from '../../ambient/hold.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import { nameIfAny } from '../labels.ts';
import type { Origin, ScopeTrace } from './model.ts';
import { expectChild } from './purposes.ts';
import { originOfCall } from './stacks.ts';

export interface HoldTrace extends Origin {
  /** For an action: the scope that it runs in. */
  work?: ScopeTrace;
}

interface HandleTrace extends Origin {
  readonly isOpen: () => boolean;
}

const holds = /* @__PURE__ */ new WeakMap<HoldRecord, HoldTrace | undefined>();
const handles = /* @__PURE__ */ new WeakMap<ScopeRecord, HandleTrace[]>();

/** Nothing for a hold that was taken before the recording began. */
export const traceOfHold = (hold: HoldRecord): HoldTrace | undefined => holds.get(hold);

export function noteHolds(scope: ScopeRecord, earlier: boolean): void {
  for (const hold of holdsOn(scope)?.holds ?? []) {
    if (holds.has(hold)) continue;
    const trace: HoldTrace | undefined = earlier ? undefined : originOfCall();
    holds.set(hold, trace);
    if (!trace || hold.kind !== 'action') continue;
    // An action takes its hold, and at once creates its scope.
    expectChild(
      hold.scope,
      { kind: 'action' },
      nameIfAny(hold.work),
      (work) => (trace.work = work),
    );
  }
}

/** The open handles that `acquire` has made while the recorder listened, oldest first. */
export const handlesOn = (scope: ScopeRecord): HandleTrace[] =>
  handles.get(scope)?.filter(({ isOpen }) => isOpen()) ?? [];

export function onAcquire(scope: ScopeRecord, isOpen: () => boolean): void {
  handles.set(scope, [...handlesOn(scope), { ...originOfCall(), isOpen }]);
}
