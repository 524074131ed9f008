// Calls of `family.reset`, and what each of them promises.
import { time } from './event-loop.ts';
import { hasLeft, standAlike } from './ledger.ts';

const UNKNOWN_CALLER_MS = 2000;
const UNKNOWN_CALLER = 'Scopewell: dispose() has waited 2 s for a useAction below its scope.';

/** A legacy root runs no cleanup when it hides a tree, so the boundaries above are asked as well. */
const isVisible = ({ shown, within }) => shown && !within.some((it) => it.hidesUntil === Infinity);

export function createResets({ records, stays }, holds, { problems, reach }) {
  const calls = [];

  const ofFamilies = () => [...records.values()].filter(({ family }) => family);
  const isNewest = (record) => ofFamilies().findLast((it) => standAlike(it, record)) === record;
  const isOpen = (record) => !record.scope.disposed && isNewest(record);

  const unlimitedActionsOn = (record) =>
    holds.on(record).filter((hold) => hold.name && holds.graceOf(hold, record) === Infinity);

  return {
    /** Resets one id, or with `all` every id, of one of the families that have a scope. */
    reset(families, { pick, all }) {
      const open = ofFamilies().filter(isOpen);
      const picked = open[pick % open.length];
      if (!picked) return;
      const { scope, socket, family } = picked;
      const handle = families[family.side].under(scope.parent);
      const ids = handle.ids().filter((id) => all || id === socket.id);
      const chosen = open.filter(
        (it) =>
          it.family === family && it.scope.parent === scope.parent && ids.includes(it.socket.id),
      );
      if (
        !picked.stays.every(hasLeft) &&
        picked.resetAt === undefined &&
        !ids.includes(socket.id)
      ) {
        problems.push('A family does not list the id of a mounted provider');
      }
      for (const record of chosen) {
        record.resetAt = time();
        const shown = record.stays.filter((stay) => !hasLeft(stay)).length;
        if (shown) reach('a reset of a mounted family');
        if (shown > 1) reach('a reset of several providers');
      }
      const call = { chosen, at: time(), actions: chosen.flatMap(unlimitedActionsOn) };
      calls.push(call);
      const settle = () => {
        call.isSettled = true;
        if (!call.hasGivenUp && chosen.some((record) => !record.socket.isClosed)) {
          problems.push('A reset settled before its scope had ended');
        }
      };
      (all ? handle.reset() : handle.reset(socket.id)).then(settle, (error) =>
        problems.push(`A reset failed: ${error.stack}`),
      );
    },

    /** Whether a warning is of a reset that has waited long for an action, which may be its caller. */
    explains(warning) {
      if (!warning.startsWith(UNKNOWN_CALLER)) return false;
      const isPending = (hold) => holds.pending.has(hold);
      const call = calls.find(
        ({ at, actions }) => at + UNKNOWN_CALLER_MS <= time() && actions.some(isPending),
      );
      if (!call) return false;
      // Each action is warned of once for each reset.
      call.actions.splice(call.actions.findIndex(isPending), 1);
      return (call.hasGivenUp = true);
    },

    /** Checks that every provider on screen has the one scope of its id. */
    checkMoves() {
      for (const stay of stays) {
        const { record, mount } = stay;
        if (!record.family || hasLeft(stay) || !isVisible(mount)) continue;
        if (record.resetAt !== undefined) problems.push('A provider shows a scope that was reset');
        else if (!isNewest(record)) problems.push('An id has two scopes');
      }
    },

    checkSettled() {
      if (calls.some((call) => !call.isSettled)) problems.push('A reset never settled');
    },
  };
}
