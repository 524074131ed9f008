import { after, type Timer } from '../basics/timer.ts';
import type { ScopeRecord } from '../types/model.ts';
import { describeScope, warn } from './warn.ts';

const LONG_MS = 10_000;

/** What a warning needs to know of a hold. */
interface OpenHold {
  readonly scope: ScopeRecord;
  readonly kind: 'hold' | 'action' | 'commit';
  readonly work?: object | undefined;
}

const warned = /* @__PURE__ */ new WeakSet<OpenHold>();

/** Starts the timer for a disposal that has begun to wait. `unlimited` gives the holds without a `grace`. */
export const warnOfLongHold = (scope: ScopeRecord, unlimited: () => OpenHold[]): Timer =>
  after(LONG_MS, () => {
    // One hold keeps every scope around it waiting, and one warning is enough for them all.
    const holds = unlimited().filter((hold) => !warned.has(hold));
    for (const hold of holds) warned.add(hold);
    if (!holds.length) return;
    const others = holds.length > 1 ? `, and for ${holds.length - 1} more` : '';
    warn(
      `The disposal of ${describeScope(scope)} has waited ${LONG_MS / 1000} s for ${describeHold(holds[0]!)}${others}. Its services stay open meanwhile. To limit that wait, give the scope a \`grace\` in milliseconds; sign-out needs grace={0}.`,
    );
  });

function describeHold({ scope, kind, work }: OpenHold): string {
  if (kind === 'hold') return `a hold() on ${describeScope(scope)}`;
  if (kind === 'commit') return `the commit of the transaction in ${describeScope(scope)}`;
  const source = Function.prototype.toString.call(work).replace(/\s+/g, ' ');
  const name = (work as { name: string }).name || source.replace(/(?<=^.{60}).+/, '…');
  return `useAction(${name}) in ${describeScope(scope)}`;
}
