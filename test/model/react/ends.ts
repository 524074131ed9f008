// When the disposal of a scope has to have begun.
import { time } from './event-loop.ts';
import { SLACK } from './ledger.ts';

const TIMEOUT = 10_000;

export function createEnds({ records }, holds, { problems, reach }) {
  const beganAt = time();

  /**
   * A dropped render holds a family's scope for the timeout, and for as long as it has waited before.
   * Another render that is under way at that moment adds an eighth.
   */
  const timesOutAt = (renderedAt) => renderedAt + (TIMEOUT + renderedAt - beganAt) * 1.125 + SLACK;

  /** When a scope's disposal is due, but for its holds. */
  function dueAt({ stays, attempts, family, resetAt }) {
    const freeAt = Math.max(
      ...stays.map((stay) => stay.freeAt ?? Infinity),
      ...[...attempts.values()].map(timesOutAt),
    );
    if (!family?.keepFor) return freeAt;
    return Math.min(freeAt + family.keepFor + SLACK, Math.max(freeAt, resetAt ?? Infinity));
  }

  /** Checks that no scope is overdue, given that nothing happens before `until`. */
  return function checkEnds(until) {
    for (const record of records.values()) {
      if (record.scope.disposed || !record.stays.length) continue;
      const due = dueAt(record);
      if (due > until) continue;
      const grace = Math.max(0, ...holds.on(record).map((hold) => holds.graceOf(hold, record)));
      if (grace) reach('a disposal that a hold delays');
      holds.expectWarning(record, due, until);
      if (grace ? due + grace + SLACK < until : due < until || due <= time()) {
        const kind = record.family ? "A family's scope" : 'A scope';
        problems.push(`${kind} with grace ${record.grace} is open, though nothing may keep it`);
      }
    }
  };
}
