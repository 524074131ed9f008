// The facts that the rules go by: which mount had which scope, and when. None comes from the library.
//
// A stay is the time for which one mount has one scope. A family's scope may have several at once.
import { version } from 'react';
import { time, timeSpent } from './event-loop.ts';

/** What a deadline may be missed by, as slow renders hold timers up. */
export const SLACK = 150;
/** How long it may take to notice that a Suspense boundary shows its children again. */
const NOTICE_MS = 200 + SLACK;

export const chainOf = (scope) => (scope ? [scope, ...chainOf(scope.parent)] : []);

export const leave = (stay) => Object.assign(stay, { leftAt: time(), spentBefore: timeSpent() });

export const hasLeft = (stay) => stay.leftAt !== undefined;

/** When the last mount left a scope, if all have. */
export const leftAt = ({ stays }) =>
  stays.length && stays.every(hasLeft) ? Math.max(...stays.map((stay) => stay.leftAt)) : Infinity;

/** Whether two scopes stand for the same thing: the same values, or the same family and id. */
export const standAlike = (a, b) =>
  a.scope.parent === b.scope.parent && a.family === b.family && a.socket.id === b.socket.id;

export function createLedger(root, isLoading) {
  /** The record of each scope that a provider, a family or `useOwned` has made, oldest first. */
  const records = new Map();
  const stays = [];
  /** The Suspense boundaries that have shown their fallback. */
  const boundaries = new Set();

  /** React 18 delays a commit that would show a fallback, and with it every update of that render. */
  const mayHoldCommitsBack = () => version.startsWith('18.') && root !== 'legacy' && isLoading();

  /**
   * From when on no hidden component can be using a scope that was left. One that was hidden may let go
   * only in the mount's next commit, which a boundary above the mount can put off.
   */
  function freeFrom({ mount, record, leftAt, freeAt }) {
    if (freeAt !== undefined) return freeAt;
    if (hasLeft(mount.stay) || record.grace === 0) return time();
    const hiding = [...boundaries].filter((each) => each.hidesUntil >= leftAt);
    const inside = hiding.filter((each) => each.within.includes(mount));
    if (inside.length && mayHoldCommitsBack()) return Infinity;
    // Only a legacy root replaces the scope of a mount that is hidden.
    const above = hiding.filter((each) => mount.within.includes(each));
    const users = inside.length || root === 'legacy' ? [...inside, ...above] : [];
    return Math.max(time(), ...users.map((each) => each.hidesUntil + NOTICE_MS));
  }

  return {
    records,
    stays,

    /** Whether nothing but a hold can be keeping a scope open. */
    isLetGo: (record) =>
      !record.attempts.size && record.stays.every((it) => hasLeft(it) && freeFrom(it) <= time()),

    open(socket, family) {
      const { owner: scope } = socket;
      const record = { scope, socket, family, grace: family?.grace, stays: [], notes: [] };
      records.set(scope, { ...record, attempts: new Map() });
    },

    enter(mount, record) {
      mount.stay = { mount, record, previous: mount.stay };
      stays.push(mount.stay);
      record.stays.push(mount.stay);
    },

    /** A boundary shows its fallback. Returns the function for when it no longer does. */
    hide(boundary) {
      boundaries.add(boundary);
      boundary.hidesUntil = Infinity;
      return () => void (boundary.hidesUntil = time());
    },

    /** Notes which of the scopes that were left are free of hidden components by `until`, and since when. */
    noteWhatIsFree(until) {
      for (const stay of stays) {
        if (hasLeft(stay) && freeFrom(stay) <= until) stay.freeAt ??= freeFrom(stay);
      }
    },
  };
}
