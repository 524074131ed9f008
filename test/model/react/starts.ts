// When the services of a scope may start, and when they have to have started.
import { time, timeSpent } from './event-loop.ts';
import { chainOf, hasLeft, leftAt, SLACK, standAlike } from './ledger.ts';

/** How long a new scope waits for one that hidden components still use. */
const HIDDEN_WAIT_MS = 1000;

/** A family's scope that others keep runs on beside all but the next of its mount's scopes. */
const endsWithMount = ({ family, stays, attempts }) =>
  !family?.keepFor && stays.length === 1 && !attempts.size;

/** Whether `old` comes before `next` in one mount, under one name, or at one place. */
function precedes(old, next) {
  if (!hasLeft(old) || old.record === next.record) return false;
  if (old.mount === next.mount && (next.previous === old || endsWithMount(old.record))) return true;
  const [before, now] = [old.record.scope, next.record.scope];
  if (before.parent !== now.parent || before.name !== now.name) return false;
  return now.name !== undefined || old.mount.place === next.mount.place;
}

/** The scopes of families that have no name may also wait for each other, wherever they are shown. */
const mayPrecede = (old, next) =>
  precedes(old, next) ||
  (hasLeft(old) && old.mount === next.mount) ||
  (hasLeft(old) &&
    [old, next].every(({ record }) => record.family && !record.family.name) &&
    old.record.scope.parent === next.record.scope.parent);

const isClosing = ({ scope, socket }) => scope.disposed && !socket.isClosed;

export function createStarts({ records, stays, isLetGo }, holds, effects, { problems, reach }) {
  const isHeldAlike = (old, next) =>
    standAlike(old, next) && leftAt(old) < Infinity && holds.on(old).length > 0;

  const isInUse = ({ mount, record }) =>
    [...effects].some((each) => each.scope === record.scope && each.within.includes(mount));

  /** Why `next` must not start before `old` has ended, if it must not. */
  function reasonToWait(old, next) {
    const { record } = old;
    if (!precedes(old, next) || !record.socket.starts) return undefined;
    // Until the passive cleanups of its unmount, the old one only runs beside the new.
    if (hasLeft(old.mount.stay) && old.mount.isActive) return undefined;
    if (isClosing(record)) return "its predecessor's disposers were running";
    if (isHeldAlike(record, next.record) && isLetGo(record)) {
      return 'a hold kept a predecessor with the same values';
    }
    const isRecent = time() < old.leftAt + HIDDEN_WAIT_MS && leftAt(record) < Infinity;
    const isReplaced = !hasLeft(old.mount.stay);
    return isRecent && isReplaced && isInUse(old)
      ? 'hidden components used its predecessor'
      : undefined;
  }

  /** Until when `old` may keep `next` from starting. */
  function mayWaitUntil(old, next) {
    const { record } = old;
    if (!mayPrecede(old, next)) return 0;
    if (isClosing(record)) {
      reach("a start that waits for a predecessor's disposers");
      return Infinity;
    }
    if (isHeldAlike(record, next.record)) {
      reach('a start that waits for a held predecessor');
      return Infinity;
    }
    if (record.scope.disposed) return 0;
    if (old.freeAt === undefined) reach('a start that waits for hidden components');
    const overdueAt = old.leftAt + HIDDEN_WAIT_MS + timeSpent() - old.spentBefore + SLACK;
    return Math.min(old.freeAt ?? Infinity, overdueAt);
  }

  const isLive = (scope) => chainOf(scope).every((each) => records.get(each)?.socket.starts !== 0);

  return {
    /** Checks the start of a scope's first service. Of a family's mounts, one has to be ready. */
    checkFirst(record) {
      const reasons = record.stays
        .filter((stay) => !hasLeft(stay) || stay === record.stays.at(-1))
        .map((next) => stays.map((old) => reasonToWait(old, next)).find(Boolean));
      if (reasons.length && reasons.every(Boolean)) {
        problems.push(`${record.family ? "A family's" : 'A'} scope started while ${reasons[0]}`);
      }
      const isPassed = (old) =>
        holds.on(old.record).length && record.stays.some((next) => precedes(old, next));
      if (stays.some(isPassed)) reach('a start beside a held predecessor');
    },

    /** Checks that all on screen has started or has a reason to wait, which lasts `until` then. */
    checkAll(until) {
      for (const next of stays) {
        const { scope, socket } = next.record;
        if (socket.starts || hasLeft(next) || !next.mount.isActive) continue;
        if (!isLive(scope.parent)) continue;
        if (Math.max(...stays.map((old) => mayWaitUntil(old, next))) < until) {
          problems.push(`${next.mount.type} has not started, though it has nothing to wait for`);
        }
      }
      for (const { service, scope } of effects) {
        const isShown = records.get(scope)?.stays.some((stay) => !hasLeft(stay)) ?? true;
        if (!service.starts && isShown && isLive(scope)) {
          problems.push('A service on screen has not started, though its scope has');
        }
      }
    },
  };
}
