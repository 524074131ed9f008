// Pending actions and holds: what they have to keep open, and the warnings that they may cause.
import { time } from './event-loop.ts';
import { chainOf, leftAt, SLACK } from './ledger.ts';

const LONG_MS = 10_000;
const LONG_HOLD =
  /^Scopewell: The disposal of .+ has waited 10 s for (?:useAction\((\w+)\)|a hold)/;

export function createHolds({ records }, { problems, reach }) {
  const pending = new Set();

  const recordsAround = (scope) => chainOf(scope).flatMap((each) => records.get(each) ?? []);

  /** The least `grace` on the way from a hold up to the scope whose disposal it delays. */
  function graceOf(hold, record) {
    const around = recordsAround(hold.scope);
    const between = around.slice(0, around.indexOf(record) + 1);
    return Math.min(...between.map(({ grace }) => grace ?? Infinity));
  }

  /** The scopes that have been left, and that a hold may keep open for ever. */
  const keptForEverBy = (hold) =>
    recordsAround(hold.scope).filter(
      (record) => leftAt(record) < Infinity && graceOf(hold, record) === Infinity,
    );

  const isAround = (record) => (hold) => chainOf(hold.scope).includes(record.scope);

  return {
    pending,
    graceOf,

    /** The holds at or below a scope that have not been cut off. */
    on: (record) => [...pending].filter((hold) => !hold.scope.disposed).filter(isAround(record)),

    /** Watches a hold on `scope`, which `end` releases. An action has a `name`. */
    add(scope, end, name) {
      const hold = { scope, name };
      hold.release = () => {
        pending.delete(hold);
        end();
      };
      pending.add(hold);
      scope.signal.addEventListener('abort', () => {
        if (!pending.has(hold)) return;
        const hasRunOut = (record) => leftAt(record) + graceOf(hold, record) <= time();
        const ended = recordsAround(scope).filter(hasRunOut);
        if (!ended.length) problems.push('A scope was disposed under a hold that had grace left');
        for (const record of ended) {
          reach(graceOf(hold, record) ? 'a grace that runs out' : 'a hold cut off at once');
        }
      });
    },

    /** Whether a warning is that of a long hold, is true, and is the first about that hold. */
    explains(warning) {
      const match = LONG_HOLD.exec(warning);
      const isLong = (hold) => keptForEverBy(hold).some((it) => leftAt(it) + LONG_MS <= time());
      const long = [...pending].filter(isLong);
      const named = match && long.find((hold) => hold.name === match[1] && !hold.wasNamed);
      if (!named) return false;
      reach('a warning of a long hold');
      named.wasNamed = true;
      for (const hold of long) hold.mayBeWarnedOf = true;
      return true;
    },

    /** Expects the warning about each hold that has delayed a disposal that was due at `dueAt`. */
    expectWarning(record, dueAt, until) {
      if (dueAt + LONG_MS + SLACK >= until) return;
      const isUnlimited = (hold) => graceOf(hold, record) === Infinity;
      if (this.on(record).some((hold) => isUnlimited(hold) && !hold.mayBeWarnedOf)) {
        problems.push('A long hold was not warned of');
      }
    },
  };
}
