// Hears what components commit and what services do, and notes each breach of the lifecycle's rules.
import { createEnds } from './ends.ts';
import { time } from './event-loop.ts';
import { createHolds } from './holds.ts';
import { createLedger, hasLeft, leave, standAlike } from './ledger.ts';
import { createResets } from './resets.ts';
import { createStarts } from './starts.ts';
import { takesClosure, takesLatest } from './tree.ts';

const SWAPPED = { factory: 'a factory', decorator: 'a decorator', in: '`in`' };

/** Whether a provider has changed from one list that a module made to the other. */
const isSwap = (before, node) => node.swaps in SWAPPED && before.side !== node.side;

const UNSTABLE_FAMILY = 'Scopewell: value(family) has replaced its scope on 3 renders in a row';

/** Whether a mount has been given another family for each of its last stays. */
const hasSwitched = ({ record, previous }, times) =>
  !times ||
  (!!previous && previous.record.family !== record.family && hasSwitched(previous, times - 1));

/** What a mount renders from. A later commit is that of the same render only if this is the same. */
const originOf = (mount) =>
  mount.stay?.record.resetAt === undefined ? (mount.stay ?? mount) : (mount.stay.afterReset ??= {});

export function createWitness(reach, { families, root }, isLoading) {
  const problems = [];
  const findings = { problems, reach };
  /** The effects that have yet to be cleaned up. */
  const effects = new Set();
  const ledger = createLedger(root, isLoading);
  const { records, stays } = ledger;
  const holds = createHolds(ledger, findings);
  const starts = createStarts(ledger, holds, effects, findings);
  const resets = createResets(ledger, holds, findings);
  const checkEnds = createEnds(ledger, holds, findings);
  const sides = families.map((family, side) => ({ ...family, side }));
  /** For each place, the record of the last scope there whose note a service has read. */
  const lastToRead = new Map();
  /** Set once a provider has committed without its children, and so with a scope that none has seen. */
  let isBlind = false;

  const mounted = () => stays.filter((stay) => !hasLeft(stay));

  function see(service, label) {
    if (service.disposals || service.owner.disposed) {
      problems.push(`${label} saw a disposed instance`);
    }
  }

  function replace(mount, record, node) {
    const { stay, node: before } = mount;
    const old = stay.record;
    leave(stay);
    reach('a replaced scope');
    if (old.family) reach("a replaced family's scope");
    if (!standAlike(old, record)) return;
    if (isSwap(before, node)) reach(`a swap of ${SWAPPED[node.swaps]}`);
    else if (old.resetAt === undefined && !isBlind) {
      problems.push(`${node.type} ${node.id} lost its scope for no reason`);
    }
  }

  function enter(mount, record, node) {
    if (mount.stay) replace(mount, record, node);
    if (record.stays.length && !record.family) {
      problems.push(`${node.type} ${node.id} shares its scope`);
    }
    for (const { mount: other, record: its } of mounted()) {
      if (its === record && other !== mount) reach("a family's scope with two providers");
      else if (standAlike(its, record) && its.scope.name === record.scope.name) {
        reach('identical siblings');
      }
    }
    ledger.enter(mount, record);
  }

  return {
    problems,
    reach,
    holds,
    resets,
    see,
    hide: ledger.hide,
    hasMounts: () => mounted().length > 0,
    disposedUnderMount: () =>
      mounted().some(({ record: { scope } }) => scope.disposed && !scope.parent.disposed),
    wasCommitted: (scope) => !!records.get(scope)?.stays.length,
    mayBeMounted: (scope) =>
      mounted().some(({ record }) => record.scope === scope) ||
      (isBlind && !scope.disposed && !records.get(scope)?.stays.length),
    isOfRender: (scope) => records.has(scope),

    /** A scope has been made, with the socket that each has. `side` tells a family's from others. */
    open: (socket, side) => ledger.open(socket, sides[side]),

    /** A mount renders with a scope. React may yet drop that render. */
    render(mount, scope, note, isRead) {
      const record = records.get(scope);
      record.firstNote ??= note;
      if (isRead) {
        const last = lastToRead.get(mount.place);
        if (last?.stays.length === 0 && last.firstNote !== note) {
          reach('a retry with another note than the one that was read');
        }
        lastToRead.set(mount.place, record);
      }
      if (record.family && mount.stay?.record !== record) {
        record.attempts.set(originOf(mount), time());
      }
    },

    /** A mount of a provider or `useOwned` commits a scope. */
    commit(mount, scope, node, note) {
      const label = `${node.type} ${node.id}`;
      const record = records.get(scope);
      if (scope.disposed) problems.push(`${label} committed a disposed scope`);
      if (record.socket.id !== node.value) {
        problems.push(`${label} committed another value's scope`);
      }
      record.attempts.delete(originOf(mount));
      if (mount.stay?.record !== record) enter(mount, record, node);
      else if (isSwap(mount.node, node)) problems.push(`${label} kept its scope after a swap`);
      else if (node.swaps === 'inline' && mount.node !== node) reach('inline bindings made anew');
      if (!record.notes.length && record.firstNote !== note) {
        if (takesLatest(node)) reach('a retry with another note for `latest`');
        if (takesClosure(node)) reach('a retry with another note in a closure');
      }
      record.notes.push(note);
      if (!record.family) record.grace = node.grace;
      mount.node = node;
    },

    /** A provider that has missed its scope on several retries commits without its children. */
    commitWithoutChildren() {
      isBlind = true;
      reach('a commit without children');
    },

    /** StrictMode sets an effect up again after its cleanup, which was then no unmount. */
    replay({ stay }) {
      if (stay) stay.leftAt = undefined;
    },

    unmount({ stay, shown }) {
      if (!stay || hasLeft(stay)) return;
      leave(stay);
      if (!shown) reach('a removal while hidden');
    },

    /** Watches an effect. Returns its cleanup. */
    watchEffect(effect, label) {
      see(effect.service, `${effect.kind} effect of ${label}`);
      effects.add(effect);
      return () => {
        effects.delete(effect);
        see(effect.service, `${effect.kind} cleanup of ${label}`);
        const stay = records.get(effect.scope)?.stays.at(-1);
        if (stay?.leftAt < time() - 50) reach('a cleanup long after its scope was replaced');
      };
    },

    /** A component commits a service that has read the note once. */
    seeNote({ note, noteOwner }, label) {
      const committed = records.get(noteOwner)?.notes;
      if (!committed || isBlind) return;
      reach('a note that was read once');
      if (!committed.includes(note)) {
        problems.push(`${label} shows the note of an abandoned render`);
      }
    },

    /** An inline `start` or `dispose` runs, with the note of the render that wrote it. */
    seeClosure({ owner }, note, option) {
      const { notes } = records.get(owner);
      if (notes.length && notes[0] !== note && !isBlind) {
        problems.push(`The \`${option}\` of an abandoned render ran`);
      }
    },

    start(service) {
      const record = records.get(service.owner);
      see(service, 'a start');
      if (service.starts) problems.push('A service started twice');
      if (service.needs && !service.needs.starts) {
        problems.push('A service started before its dependency');
      }
      if (service.noteOwner && service.needs) reach('a start of a service that injected a load');
      if (!record || isBlind) return;
      if (!record.stays.length) problems.push('A service started before its scope was committed');
      if (service === record.socket) starts.checkFirst(record);
      else if (!record.socket.starts) problems.push('A service started before its scope');
    },

    /** No task is due, and none will be before `until`. */
    idle(until) {
      if (isBlind) return;
      ledger.noteWhatIsFree(until);
      checkEnds(until);
      starts.checkAll(until);
      resets.checkMoves();
    },

    /** Checks, once nothing is left to wait for, that all on screen has started. */
    checkAllStarted() {
      if ([...effects].some(({ service }) => !service.starts)) {
        problems.push('A service on screen never started');
      }
    },

    /** Takes what is logged. Only a warning that the script has given cause for is no problem. */
    hear(warning) {
      if (isBlind && warning.startsWith('Scopewell: The disposal of')) return;
      if (warning.startsWith(UNSTABLE_FAMILY) && mounted().some((it) => hasSwitched(it, 3))) return;
      if (!holds.explains(warning) && !resets.explains(warning)) problems.push(warning);
    },
  };
}
