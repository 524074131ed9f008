// A family's scope may end long after the holders that showed it: `keepFor`, a hold or a dropped
// render can keep it. So others wait for that scope itself, through a record that stands in for it.
import type { Member, Watcher } from '../../family/member.ts';
import type { Predecessor, RenderScope } from '../model/model.ts';
import { letSuccessorsGoLive, wakeSuccessors } from './lifecycle.ts';
import { addPredecessor, removePredecessor } from './succession.ts';

type StandIn = Predecessor & Watcher;

/** A family's scope may be shown anywhere, so those that have no name all count as being at one place. */
const ANY_PLACE = Infinity;

/** The stand-in for the scope that a holder has taken. Its values are the holder's: the family and the id. */
export function standInFor(member: Member, holder: RenderScope): Predecessor {
  const standIn = (member.watcher ??= createStandIn(member, holder)) as StandIn;
  return Object.assign(standIn, { tree: holder.tree });
}

function createStandIn(member: Member, { props, tree }: RenderScope): StandIn {
  const standIn: StandIn = {
    scope: member.scope,
    phase: 'leaving',
    props: { ...props, outer: undefined, renderId: undefined },
    tree,
    placeHash: ANY_PLACE,
    onLive: () => letSuccessorsGoLive(standIn),
    onLeave() {
      // A scope in which nothing has started has opened nothing that the next one could need.
      if (member.live) addPredecessor(standIn);
    },
    onEnd() {
      standIn.phase = 'ended';
      removePredecessor(standIn);
      wakeSuccessors(standIn);
    },
  };
  return standIn;
}
