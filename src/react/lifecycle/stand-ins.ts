// A family's scope may end long after the holders that showed it: `keepFor`, a hold or a dropped
// render can keep it. So it is a predecessor in its own right, through a record that stands in for it.
import { entryOf } from '../../core/basics/maps.ts';
import type { Member } from '../../family/member.ts';
import type { Predecessor, RenderScope } from '../model/model.ts';
import { wakeSuccessors } from './lifecycle.ts';
import { addPredecessor, removePredecessor } from './succession.ts';

/** A family's scope may be shown anywhere, so those that have no name all count as being at one place. */
const ANY_PLACE = Infinity;

const standIns = /* @__PURE__ */ new WeakMap<Member, Predecessor>();

/** The stand-in for the scope that a holder has taken. Its values are the holder's: the family and the id. */
export function standInFor(member: Member, { props, tree }: RenderScope): Predecessor {
  const standIn = entryOf(standIns, member, (): Predecessor => ({
    scope: member.scope,
    phase: 'leaving',
    props: { ...props, outer: undefined, renderId: undefined },
    tree,
    placeHash: ANY_PLACE,
  }));
  member.watcher ??= watcherFor(member, standIn);
  return Object.assign(standIn, { tree });
}

const watcherFor = (member: Member, standIn: Predecessor): Member['watcher'] => ({
  onLeave() {
    // A scope in which nothing has started has opened nothing that the next one could need.
    if (member.live) addPredecessor(standIn);
  },
  onEnd() {
    standIn.phase = 'ended';
    removePredecessor(standIn);
    wakeSuccessors(standIn);
  },
});
